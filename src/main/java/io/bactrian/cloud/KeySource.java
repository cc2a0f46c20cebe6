package io.bactrian.cloud;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One place that keys come from. It keeps nothing, and starts no thread: {@link Credentials} decides when to ask. */
interface KeySource {
    /** A key, and when it runs out if its source says so. */
    record Lease(Credentials.Key key, @Nullable Instant expires) {
        static Lease of(String id, String secret, @Nullable String token, String source) {
            return new Lease(
                    new Credentials.Key(id, secret, token == null || token.isEmpty() ? null : token, source), null);
        }
    }

    /** Reads or requests a key, or throws a {@link io.bactrian.core.Failure} that quotes none. */
    Lease fetch();
}
