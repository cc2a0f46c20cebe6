package io.bactrian.console;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.core.Secrets;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.CamelContext;
import org.apache.camel.ServiceStatus;
import org.jspecify.annotations.Nullable;

/**
 * A job at one moment, as `/health/jobs`, its MBean and `status` show it.
 *
 * @param state Camel's state of the route in lower case, or {@code holding}
 * @param nextRun an ISO 8601 instant
 */
public record JobReport(
        String route,
        String kind,
        String state,
        List<String> holdReasons,
        @Nullable LastRun lastRun,
        @Nullable String nextRun,
        List<Value> figures) {

    /** How the last run ended, at an ISO 8601 instant. */
    public record LastRun(String time, String outcome, boolean success, String message) {}

    /** One series of a figure. */
    public record Value(String name, Map<String, String> labels, double value) {}

    static List<JobReport> of(CamelContext context) {
        return JobBoard.of(context).jobs().stream().map(job -> of(context, job)).toList();
    }

    static JobReport of(CamelContext context, JobMonitor job) {
        List<String> holds = job.holdReasons();
        return new JobReport(
                job.routeId(),
                job.kind(),
                holds.isEmpty() ? routeStatus(context, job).name().toLowerCase(Locale.ROOT) : "holding",
                holds,
                job.lastRun()
                        .map(run -> new LastRun(
                                text(run.time()), run.status(), run.success(), Secrets.redact(run.message())))
                        .orElse(null),
                nextRun(job).map(JobReport::text).orElse(null),
                job.samples().stream()
                        .map(sample -> new Value(sample.figure().name(), sample.labels(), sample.value()))
                        .toList());
    }

    static ServiceStatus routeStatus(CamelContext context, JobMonitor job) {
        return requireNonNullElse(context.getRouteController().getRouteStatus(job.routeId()), ServiceStatus.Stopped);
    }

    static Optional<Instant> nextRun(JobMonitor job) {
        return job.schedule().flatMap(JobMonitor.Schedule::nextRun);
    }

    private static String text(Instant time) {
        return time.truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
