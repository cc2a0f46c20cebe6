package io.bactrian.oss.work;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Counts the bytes that a run sends, shows them as progress, and holds them to the bandwidth limit. */
final class UploadMeter {
    private final OssContext context;
    private final AtomicLong expected = new AtomicLong();
    private final AtomicLong done = new AtomicLong();
    private long freeAtNanos = System.nanoTime();

    UploadMeter(OssContext context) {
        this.context = context;
    }

    void expect(long bytes) {
        expected.addAndGet(bytes);
    }

    /** Called before the bytes leave. */
    void sending(int bytes) {
        context.cancellation().check();
        if (context.settings().bandwidth() > 0) {
            context.cancellation().time().pause(reserve(bytes).toMillis());
        }
        long sent = done.addAndGet(bytes);
        context.progress().bytes(sent, Math.max(sent, expected.get()));
    }

    private synchronized Duration reserve(int bytes) {
        long now = System.nanoTime();
        // A little credit makes up for sleeps that run over; more would allow a burst after an idle stretch.
        long earliest = now - TimeUnit.MILLISECONDS.toNanos(20);
        freeAtNanos = (freeAtNanos - earliest > 0 ? freeAtNanos : earliest)
                + TimeUnit.SECONDS.toNanos(bytes) / context.settings().bandwidth();
        return Duration.ofNanos(freeAtNanos - now);
    }
}
