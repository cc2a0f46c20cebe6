package io.bactrian.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class JobMonitorTest {
    private final JobMonitor job = new JobMonitor("audit");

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
}
