package io.bactrian.logs;

import io.bactrian.core.Failure;
import io.bactrian.monitor.JobMonitor;

/** Reports why a stream holds. Reasons reach pages without a login, and others' exceptions may quote logs. */
public record Holds(JobMonitor job) {

    public void hold(String source, Failure failure) {
        job.reportHold(source, StepFailures.of(failure));
    }

    public void release(String source) {
        job.reportRelease(source);
    }
}
