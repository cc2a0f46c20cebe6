package io.bactrian.oss;

/** When the next scan is due. Times are in milliseconds on any steady clock. */
final class ScanClock {
    private static final int LONGEST_WAIT_IN_QUIET_PERIODS = 15;
    private static final long NEVER = Long.MAX_VALUE;

    private final long interval;
    private final long quietPeriod;
    private long regular;
    private long whenQuiet = NEVER;
    private long atLatest = NEVER;

    /** The first scan is due at once. */
    ScanClock(long interval, long quietPeriod, long now) {
        this.interval = interval;
        this.quietPeriod = quietPeriod;
        this.regular = now;
    }

    synchronized long due() {
        return Math.min(regular, Math.min(whenQuiet, atLatest));
    }

    synchronized void changed(long now) {
        whenQuiet = now + quietPeriod;
        atLatest = Math.min(atLatest, now + LONGEST_WAIT_IN_QUIET_PERIODS * quietPeriod);
    }

    synchronized void requested(long now) {
        atLatest = now;
    }

    /** A change from here on needs another scan. */
    synchronized void scanStarted() {
        whenQuiet = NEVER;
        atLatest = NEVER;
    }

    synchronized void scanEnded(long now) {
        regular = now + interval;
    }
}
