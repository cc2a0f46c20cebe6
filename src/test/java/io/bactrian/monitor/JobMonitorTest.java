package io.bactrian.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.testing.FakeTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class JobMonitorTest {
    private final FakeTime time = new FakeTime();
    private final JobMonitor job = new JobMonitor("audit", time);

    @Test
    void aReasonIsReportedOnceHoweverManySourcesMeetIt() {
        assertThat(job.reportHold("shard 0", "Splunk is busy.")).isTrue();
        assertThat(job.reportHold("shard 0", "Splunk is busy.")).isFalse();
        assertThat(job.reportHold("shard 1", "Splunk is busy.")).isFalse();
        job.reportRelease("shard 0");
        assertThat(job.holdReasons()).containsExactly("Splunk is busy.");
        job.reportRelease("shard 1");
        assertThat(job.holdReasons()).isEmpty();
        assertThat(job.reportHold("shard 0", "Splunk is busy.")).isTrue();
    }

    @Test
    void workThatDoesNotReturnBecomesAHold() {
        job.holdAfter(Duration.ofMinutes(1), "step", "No answer.");
        time.pause(59_999);
        job.holdAfter(Duration.ofMinutes(1), "step", "No answer.");
        assertThat(job.holdReasons()).isEmpty();
        time.pause(1);
        assertThat(job.holdReasons()).containsExactly("No answer.");
        assertThat(job.release("step")).isTrue();
        job.holdAfter(Duration.ofMinutes(1), "step", "No answer.");
        assertThat(job.release("step")).isFalse();
    }

    @Test
    void whatIsShownWithoutALoginIsOneShortLine() {
        String text = "one\n  two\u001b[2J" + "x".repeat(130_000);
        job.hold("step", text);
        job.record(new JobMonitor.Run(Instant.EPOCH, "failed", false, text));
        assertThat(List.of(job.holdReasons().get(0), job.lastRun().orElseThrow().message()))
                .allSatisfy(
                        shown -> assertThat(shown).startsWith("one two [2Jxx").hasSize(1003));
    }
}
