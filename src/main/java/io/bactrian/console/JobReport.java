package io.bactrian.console;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.core.Secrets;
import io.bactrian.monitor.Figure;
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
import org.apache.camel.api.management.ManagedCamelContext;
import org.apache.camel.api.management.mbean.ManagedRouteMBean;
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
        long exchangesCompleted,
        long exchangesFailed,
        List<String> holdReasons,
        @Nullable LastRun lastRun,
        @Nullable String nextRun,
        List<Value> figures) {

    /** How the last run ended, at an ISO 8601 instant. */
    public record LastRun(String time, String outcome, boolean success, String message) {}

    /** One series of a figure. */
    public record Value(String name, boolean counter, Map<String, String> labels, double value) {
        private static Value of(JobMonitor.Sample sample) {
            Figure figure = sample.figure();
            return new Value(figure.name(), figure.type() == Figure.Type.COUNTER, sample.labels(), sample.value());
        }
    }

    static List<JobReport> of(CamelContext context) {
        return JobBoard.of(context).jobs().stream().map(job -> of(context, job)).toList();
    }

    static JobReport of(CamelContext context, JobMonitor job) {
        List<String> holds = job.holdReasons();
        Optional<ManagedRouteMBean> statistics = Optional.ofNullable(
                        context.getCamelContextExtension().getContextPlugin(ManagedCamelContext.class))
                .map(managed -> managed.getManagedRoute(job.routeId()));
        return new JobReport(
                job.routeId(),
                job.kind(),
                holds.isEmpty() ? routeStatus(context, job).name().toLowerCase(Locale.ROOT) : "holding",
                statistics.map(ManagedRouteMBean::getExchangesCompleted).orElse(0L),
                statistics.map(ManagedRouteMBean::getExchangesFailed).orElse(0L),
                holds,
                job.lastRun()
                        .map(run -> new LastRun(
                                text(run.time()), run.status(), run.success(), Secrets.redact(run.message())))
                        .orElse(null),
                nextRun(job).map(JobReport::text).orElse(null),
                job.samples().stream().map(Value::of).toList());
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
