package io.bactrian.sls.shard;

import io.bactrian.core.Failure;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One reader's right to a shard, and where its place is stored. Its calls may block, and are repeated if they throw. */
public interface ShardLease {

    /** {@code saved} is false for a shard with no checkpoint; even an empty one needs it, or it never counts as finished. */
    record Resume(String cursor, boolean saved) {}

    /** Where to start; empty while that cannot be known yet. */
    Optional<Resume> resume();

    /** Where to stop; null for a shard that is read for ever. */
    default @Nullable String endCursor() {
        return null;
    }

    /** Stores the place. Returns the refusal if the shard is no longer this reader's. */
    Optional<Failure> commit(String cursor);
}
