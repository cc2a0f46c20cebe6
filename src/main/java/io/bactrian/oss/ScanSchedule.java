package io.bactrian.oss;

import io.bactrian.core.Time;
import io.bactrian.files.SettledFiles;
import java.nio.file.Path;
import java.time.Duration;

/** When the next scan of a watched folder is due: once it has settled after a change, and at an interval. */
final class ScanSchedule {
    private static final int LONGEST_WAIT_IN_SETTLE_TIMES = 15;
    private static final long NEVER = Long.MAX_VALUE;

    private final Path folder;
    private final long interval;
    private final long settleTime;
    private final Time time;
    private final SettledFiles settling;
    private long changes;
    private long regular;
    private long afterChange = NEVER;

    /** The first scan is due at once. */
    ScanSchedule(Path folder, long interval, long settleTime, Time time) {
        this.folder = folder;
        this.interval = interval;
        this.settleTime = settleTime;
        this.time = time;
        settling = new SettledFiles(Duration.ofMillis(settleTime), time);
        regular = time.now();
    }

    synchronized boolean isDue() {
        return longestWait().isZero() || (afterChange != NEVER && settling.hasSettled(folder, changes));
    }

    /** The time to the next scan, if the folder does not settle before. */
    synchronized Duration longestWait() {
        return Duration.ofMillis(Math.max(0, Math.min(regular, afterChange) - time.now()));
    }

    synchronized void changed() {
        var unused = settling.hasSettled(folder, ++changes);
        afterChange = Math.min(afterChange, time.now() + LONGEST_WAIT_IN_SETTLE_TIMES * settleTime);
    }

    synchronized void requested() {
        afterChange = time.now();
    }

    /** A change from here on needs another scan. */
    synchronized void scanStarted() {
        afterChange = NEVER;
    }

    synchronized void scanEnded() {
        regular = time.now() + interval;
    }
}
