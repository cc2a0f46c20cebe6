package io.bactrian.logs;

import io.bactrian.core.Failure;
import io.bactrian.monitor.JobMonitor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reports why a stream holds: to the job's monitor, and to the log once however many shards meet the same fault. */
public record Holds(JobMonitor job) {
    private static final Logger LOG = LoggerFactory.getLogger(Holds.class);

    public void hold(String source, Failure failure) {
        String reason = failure.explain();
        synchronized (job) {
            if (!job.holdReasons().contains(reason)) {
                LOG.warn("Route {} holds; nothing is lost and it keeps trying. {}", job.routeId(), reason);
            }
            job.hold(source, reason);
        }
    }

    public void release(String source) {
        if (job.release(source) && job.holdReasons().isEmpty()) {
            LOG.info("Route {} is moving again.", job.routeId());
        }
    }
}
