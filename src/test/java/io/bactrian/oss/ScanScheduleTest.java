package io.bactrian.oss;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.testing.FakeTime;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ScanScheduleTest {
    private final FakeTime time = new FakeTime();
    private final ScanSchedule schedule = new ScanSchedule(Path.of("/watched"), 1000, 10, time);

    private long nextScan(Runnable eachMillisecond) {
        while (!schedule.isDue()) {
            time.pause(1);
            eachMillisecond.run();
        }
        schedule.scanStarted();
        return time.now();
    }

    @Test
    void aFolderIsScannedWhenItSettlesWhenItNeverDoesAndWhenNothingHappens() {
        assertThat(nextScan(() -> {})).isZero();
        time.pause(3);
        schedule.changed();
        time.pause(2);
        schedule.scanEnded();
        assertThat(nextScan(() -> {})).as("a change during a scan").isEqualTo(13);
        schedule.scanEnded();
        assertThat(nextScan(schedule::changed)).isEqualTo(14 + 150);
        schedule.scanEnded();
        assertThat(nextScan(() -> {})).isEqualTo(1164);
    }
}
