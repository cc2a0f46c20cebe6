package io.bactrian.sls.shard;

import io.bactrian.logs.LogPull;
import java.time.Duration;
import java.time.Instant;

/**
 * One pull, which holds memory until it is released.
 *
 * @param groups how many log groups the service read for it, with those that a query left out
 * @param reaches logs received before this time are in this pull or an earlier one
 * @param pause how long to wait before the next pull
 */
record Pull(LogPull logs, String nextCursor, int groups, Instant reaches, Duration pause, Runnable memory) {

    void release() {
        memory.run();
    }
}
