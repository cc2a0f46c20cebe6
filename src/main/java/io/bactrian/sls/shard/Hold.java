package io.bactrian.sls.shard;

import io.bactrian.core.Failure;
import io.bactrian.monitor.JobMonitor;

/**
 * One place where a job may be stuck.
 *
 * @param subject goes before each reason; may be empty
 */
public record Hold(JobMonitor job, String source, String subject) {

    public void set(Failure failure) {
        job.reportHold(source, subject + failure.explain());
    }

    public boolean isSet() {
        return job.isHolding(source);
    }

    /** The work has moved on. */
    public void release() {
        job.reportRelease(source);
    }

    /** The work is no longer ours, which is no sign of progress. */
    public void drop() {
        job.release(source);
    }
}
