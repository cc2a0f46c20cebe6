package io.bactrian.runtime.run;

import io.bactrian.change.Status;
import io.bactrian.core.Failure;
import io.bactrian.logs.Delivery;
import io.bactrian.logs.StepFailures;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.monitor.JobMonitor.Run;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.Route;
import org.apache.camel.support.RoutePolicySupport;
import org.jspecify.annotations.Nullable;

/** Counts a failed message of a user's route as a failed run, so that it is shown and told like one. */
public final class FailedMessages extends RoutePolicySupport {
    /** A stream in which every other message fails must not raise and end its alert each second. */
    private static final Duration BETWEEN_RECOVERIES = Duration.ofMinutes(5);

    private volatile @Nullable Run recorded;
    private Instant lastRecovery = Instant.EPOCH;

    @Override
    public void onExchangeDone(Route route, Exchange exchange) {
        if ((exchange.getException() != null || recorded != null) && isOwnedBy(route, exchange)) {
            record(JobBoard.jobOf(exchange), exchange);
        }
    }

    /** A pull holds instead, a schedule records its own runs, and a called route's failure is its caller's. */
    private static boolean isOwnedBy(Route route, Exchange exchange) {
        return route.getRouteId().equals(exchange.getFromRouteId())
                && Delivery.of(exchange).isEmpty()
                && !route.getEndpoint().getEndpointUri().matches("(?s)(crontab|direct):.*");
    }

    private synchronized void record(JobMonitor job, Exchange exchange) {
        Instant now = Instant.now();
        Optional<Run> ofOperation = job.lastRun().filter(run -> !run.equals(recorded));
        if (exchange.getException() != null) {
            Instant began = Instant.ofEpochMilli(exchange.getClock().getCreated());
            if (ofOperation
                    .filter(run -> !run.success() && !run.time().isBefore(began))
                    .isEmpty()) {
                Failure failure = StepFailures.of(exchange.getException());
                job.record(new Run(now, Status.FAILED.label(), false, failure.getMessage()), failure.code());
                recorded = job.lastRun().orElseThrow();
            }
        } else if (ofOperation.isPresent()) {
            recorded = null;
        } else if (now.isAfter(lastRecovery.plus(BETWEEN_RECOVERIES))) {
            job.record(new Run(now, Status.COMPLETED.label(), true, ""));
            recorded = null;
            lastRecovery = now;
        }
    }
}
