package io.bactrian.oss.plan;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;

/**
 * What the file system says about one version of a file. The change time and the inode give away a rewrite that kept
 * both the size and the modification time.
 */
public record FileStamp(long size, long modifiedNanos, long changedNanos, long inode) {
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);
    private static final long FINE_TICK = TimeUnit.MILLISECONDS.toNanos(20);

    public Instant changed() {
        return Instant.EPOCH.plusNanos(changedNanos);
    }

    public Instant modified() {
        return Instant.EPOCH.plusNanos(modifiedNanos);
    }

    /**
     * How long until a further write must show in the stamp. File times move in ticks, of up to two seconds where they
     * have no fraction, and a write within the same tick leaves them as they are.
     */
    public Duration unsettledFor(Instant now) {
        Duration tick = Duration.ofNanos(changedNanos % SECOND == 0 ? 2 * SECOND + FINE_TICK : FINE_TICK);
        Duration age = Duration.between(changed(), now);
        return age.abs().compareTo(tick) < 0 ? tick.minus(age) : Duration.ZERO;
    }
}
