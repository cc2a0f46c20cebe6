package io.bactrian.oss.plan;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An object as a listing shows it. */
public record RemoteObject(
        String key,
        long size,
        String etag,
        Instant modified,
        @Nullable String storageClass) {}
