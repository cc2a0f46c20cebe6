package io.bactrian.dataworks;

import io.bactrian.change.Status;
import io.bactrian.monitor.Figure;
import io.bactrian.monitor.JobMonitor;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a DataWorks job measures. */
final class DataWorksFigures {
    static final Figure CALLS = Figure.counter("dataworks_calls", "Calls to DataWorks, by action.");
    static final Figure CALLS_TODAY =
            Figure.gauge("dataworks_calls_today", "Calls today from this data folder, as of the last one.");
    static final Figure RUNS_ENDED =
            Figure.counter("dataworks_deployments", "Objects whose deployment has ended, by status.");
    static final Figure OPEN = Figure.gauge("dataworks_open_deployments", "Objects whose deployment has not ended.");
    static final Figure AWAITING = Figure.gauge("dataworks_awaiting_approval", "Runs that wait for an approval.");

    private static final String TROUBLE = "dataworks";

    private DataWorksFigures() {}

    /** Shows a job's open releases, and holds the job while one of them is stalled. */
    static void show(JobMonitor job, List<Release> releases) {
        List<Target> open = releases.stream()
                .flatMap(release -> release.targets.stream())
                .filter(target -> !target.ended)
                .toList();
        job.setKind(DataWorksConstants.SCHEME);
        job.set(OPEN, Map.of(), open.size());
        job.set(AWAITING, Map.of(), (double) open.stream()
                .filter(target -> target.status == Status.AWAITING_APPROVAL)
                .count());
        open.stream()
                .filter(Target::isStalled)
                .flatMap(target -> Stream.ofNullable(target.error))
                .findFirst()
                .ifPresentOrElse(error -> job.hold(TROUBLE, error.explain()), () -> job.release(TROUBLE));
    }
}
