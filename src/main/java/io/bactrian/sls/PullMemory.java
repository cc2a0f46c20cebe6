package io.bactrian.sls;

import io.bactrian.logs.BufferPool;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;

/** Bounds the bytes of pulled logs that all shards together hold. */
final class PullMemory {
    private static final int UNIT = 1024;
    // Many shards take turns instead of shrinking their pulls further, which would cost CPU for every request.
    private static final long SMALLEST_PULL = 2 * 1024 * 1024;
    private static final long LARGEST_PULL = 4 * 1024 * 1024;

    private final int units;
    // Fair, or small pulls would starve a large one.
    private final Semaphore free;
    private final BufferPool buffers;
    private volatile int shards = 1;

    PullMemory(long bytes) {
        units = (int) (bytes / UNIT);
        free = new Semaphore(units, true);
        buffers = new BufferPool(bytes);
    }

    BufferPool buffers() {
        return buffers;
    }

    void shareAmong(int shardCount) {
        shards = Math.max(1, shardCount);
    }

    /** The size to aim a pull at, so that a shard can deliver one while it fetches the next. */
    long pullSize() {
        long half = (long) units * UNIT / 2;
        return Math.min(Math.min(LARGEST_PULL, half), Math.max(SMALLEST_PULL, half / shards));
    }

    /** Waits while others wait, so that no reply is asked for only to sit unread. */
    void awaitRoom() throws InterruptedException {
        free.acquire();
        free.release();
    }

    /** Waits for room and returns what gives it back. A pull larger than the whole bound takes all of it. */
    Runnable reserve(long bytes) throws InterruptedException {
        int taken = (int) Math.min(units, (bytes + UNIT - 1) / UNIT);
        if (taken > 0) {
            free.acquire(taken);
        }
        AtomicInteger owed = new AtomicInteger(taken);
        return () -> free.release(owed.getAndSet(0));
    }
}
