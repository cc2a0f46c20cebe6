package io.bactrian.oss;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Counts the bytes that a run sends, shows them as progress, and holds them to the bandwidth limit. */
final class Traffic {
    private final Run run;
    private final AtomicLong expected = new AtomicLong();
    private final AtomicLong done = new AtomicLong();
    private long freeAtNanos = System.nanoTime();

    Traffic(Run run) {
        this.run = run;
    }

    void expect(long bytes) {
        expected.addAndGet(bytes);
    }

    /** Called before the bytes leave. */
    void sending(int bytes) {
        run.halt().check();
        if (run.settings().bandwidth() > 0) {
            run.halt().pause(reserve(bytes));
        }
        long sent = done.addAndGet(bytes);
        run.progress().bytes(sent, Math.max(sent, expected.get()));
    }

    private synchronized Duration reserve(int bytes) {
        long now = System.nanoTime();
        // A little credit makes up for sleeps that run over; more would allow a burst after an idle stretch.
        long earliest = now - TimeUnit.MILLISECONDS.toNanos(20);
        freeAtNanos = (freeAtNanos - earliest > 0 ? freeAtNanos : earliest)
                + TimeUnit.SECONDS.toNanos(bytes) / run.settings().bandwidth();
        return Duration.ofNanos(freeAtNanos - now);
    }
}
