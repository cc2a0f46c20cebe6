package io.bactrian.oss;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An object as a listing shows it. */
record RemoteObject(
        String key,
        long size,
        String etag,
        Instant modified,
        @Nullable String storageClass) {}
