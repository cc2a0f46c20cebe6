package io.bactrian.console;

import static java.util.Objects.requireNonNull;

import io.bactrian.monitor.Figure;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.monitor.JobMonitor.Sample;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.CamelContext;

/** Reads the job board at each scrape, so that a shard or a route that is gone leaves no stale series. */
final class JobMetrics implements MultiCollector {
    private static final String PREFIX = "bactrian_";
    private static final Figure STARTED = Figure.gauge("started", "1 while the route is started.");
    private static final Figure HOLDING =
            Figure.gauge("holding", "1 while the job makes no progress; /health/ready says why.");
    private static final Figure LAST_RUN = Figure.gauge("last_run_timestamp_seconds", "When the last run ended.");
    private static final Figure LAST_SUCCESS = Figure.gauge("last_run_success", "1 when the last run succeeded.");
    private static final Figure NEXT_RUN = Figure.gauge("next_run_timestamp_seconds", "When the next run is due.");

    private final CamelContext context;

    JobMetrics(CamelContext context) {
        this.context = context;
    }

    @Override
    public MetricSnapshots collect() {
        Map<String, Figure> figures = new HashMap<>();
        Map<String, Map<Labels, Double>> series = new HashMap<>();
        for (JobMonitor job : JobBoard.of(context).jobs()) {
            for (Sample sample : samples(job)) {
                String name = sample.figure().name();
                figures.putIfAbsent(name, sample.figure());
                series.computeIfAbsent(name, unused -> new HashMap<>()).put(labels(job, sample), sample.value());
            }
        }
        return new MetricSnapshots(figures.values().stream()
                .map(figure -> snapshot(figure, requireNonNull(series.get(figure.name()))))
                .toList());
    }

    private List<Sample> samples(JobMonitor job) {
        List<Sample> samples = new ArrayList<>(job.samples());
        samples.add(flag(STARTED, JobReport.routeStatus(context, job).isStarted()));
        samples.add(flag(HOLDING, !job.holdReasons().isEmpty()));
        job.lastRun().ifPresent(run -> {
            samples.add(time(LAST_RUN, run.time()));
            samples.add(flag(LAST_SUCCESS, run.success()));
        });
        JobReport.nextRun(job).ifPresent(next -> samples.add(time(NEXT_RUN, next)));
        return samples;
    }

    private static Sample flag(Figure figure, boolean value) {
        return new Sample(figure, Map.of(), value ? 1 : 0);
    }

    private static Sample time(Figure figure, Instant value) {
        return new Sample(figure, Map.of(), (double) value.getEpochSecond());
    }

    private static Labels labels(JobMonitor job, Sample sample) {
        Labels.Builder labels = Labels.builder().label("route", job.routeId());
        sample.labels().forEach(labels::label);
        return labels.build();
    }

    private static MetricSnapshot snapshot(Figure figure, Map<Labels, Double> series) {
        if (figure.type() == Figure.Type.COUNTER) {
            CounterSnapshot.Builder counter =
                    CounterSnapshot.builder().name(PREFIX + figure.name()).help(figure.help());
            series.forEach((labels, value) -> counter.dataPoint(new CounterDataPointSnapshot(value, labels, null, 0)));
            return counter.build();
        }
        GaugeSnapshot.Builder gauge =
                GaugeSnapshot.builder().name(PREFIX + figure.name()).help(figure.help());
        series.forEach((labels, value) -> gauge.dataPoint(new GaugeDataPointSnapshot(value, labels, null)));
        return gauge.build();
    }
}
