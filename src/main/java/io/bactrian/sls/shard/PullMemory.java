package io.bactrian.sls.shard;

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
    private final AtomicInteger readers = new AtomicInteger();

    PullMemory(long bytes) {
        units = (int) (bytes / UNIT);
        free = new Semaphore(units, true);
        buffers = new BufferPool(bytes);
    }

    BufferPool buffers() {
        return buffers;
    }

    void addReaders(int count) {
        readers.addAndGet(count);
    }

    boolean hasRoom() {
        return !free.hasQueuedThreads();
    }

    Account newAccount() {
        return new Account();
    }

    /** The size to aim a pull at, so that a shard can deliver one while it fetches the next. */
    long pullSize() {
        long half = (long) units * UNIT / 2;
        return Math.min(Math.min(LARGEST_PULL, half), Math.max(SMALLEST_PULL, half / Math.max(1, readers.get())));
    }

    /** Waits while others wait, so that no reply is asked for only to sit unread. */
    void awaitRoom() throws InterruptedException {
        free.acquire();
        free.release();
    }

    /** What one logstore holds. */
    final class Account {
        private final AtomicInteger held = new AtomicInteger();
        private volatile int lastTaken;

        /** Whether one more pull leaves most of the bound to other logstores, should this one's route be stuck. */
        boolean isWithinShare(int pullsUnderWay) {
            return held.get() + (long) pullsUnderWay * lastTaken <= units / 4;
        }

        /** Waits for room and returns what gives it back. A pull larger than the whole bound takes all of it. */
        Runnable reserve(long bytes) throws InterruptedException {
            int taken = (int) Math.min(units, (bytes + UNIT - 1) / UNIT);
            if (taken > 0) {
                lastTaken = taken;
                free.acquire(taken);
                held.addAndGet(taken);
            }
            AtomicInteger owed = new AtomicInteger(taken);
            return () -> {
                int given = owed.getAndSet(0);
                held.addAndGet(-given);
                free.release(given);
            };
        }
    }
}
