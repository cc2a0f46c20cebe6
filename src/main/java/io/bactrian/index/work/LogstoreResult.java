package io.bactrian.index.work;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.index.IndexOperations;
import io.bactrian.index.client.Logstore;
import io.bactrian.index.state.IndexFolder;
import io.bactrian.monitor.Figure;
import io.bactrian.monitor.JobMonitor;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How the operation on one logstore ended, alone or as one of a folder's. */
public record LogstoreResult(
        String project, String logstore, @Nullable Path file, Result result) {
    private static final Figure DRIFT =
            Figure.gauge("index_drift_changes", "Differences between a logstore's file and its live index.");
    private static final Figure FAILING =
            Figure.gauge("index_failing", "1 if the last operation on a logstore's index failed.");

    public static LogstoreResult of(Logstore logstore, IndexOperations operation, Supplier<Result> work) {
        return new LogstoreResult(logstore.project(), logstore.name(), null, Result.catching(operation.name(), work));
    }

    /** Runs the operation on one file of a folder, so that its failure stops no other. */
    public static LogstoreResult of(IndexFolder.Entry entry, IndexOperations operation, Supplier<Result> work) {
        return new LogstoreResult(
                entry.project(), entry.logstore(), entry.file(), Result.catching(operation.name(), work));
    }

    /** One result for a whole folder, which holds each logstore's own. */
    public static Result together(IndexOperations operation, List<LogstoreResult> all) {
        List<LogstoreResult> failed =
                all.stream().filter(one -> !one.result().success()).toList();
        List<String> drifted = all.stream()
                .filter(one -> one.differences() > 0)
                .map(LogstoreResult::name)
                .toList();
        ObjectNode data = Json.object().put("drift", !drifted.isEmpty());
        data.set("drifted", Json.tree(drifted));
        data.set("failed", Json.tree(failed.stream().map(LogstoreResult::name).toList()));
        data.set("results", Json.tree(all.stream().map(LogstoreResult::toJson).toList()));
        if (failed.isEmpty()) {
            Status status = all.stream()
                    .map(one -> one.result().status())
                    .filter(one -> one != Status.UNCHANGED)
                    .findFirst()
                    .orElse(Status.UNCHANGED);
            return Result.of(operation.name(), status).withData(data);
        }
        Result.Problem first = requireNonNull(failed.get(0).result().error());
        boolean alike = failed.stream()
                .allMatch(one -> requireNonNull(one.result().error()).code().equals(first.code()));
        Failure failure = new Failure(
                alike ? first.code() : ErrorCode.SeveralFailures.name(),
                failed.size() + " of " + all.size() + " logstores failed; the first is "
                        + failed.get(0).name() + ". " + first.message(),
                first.remedy());
        return Result.of(operation.name(), failed.size() == all.size() ? Status.FAILED : Status.INCOMPLETE)
                .withError(failure)
                .withData(data);
    }

    /** Shows a folder's results in the gauges, and takes out those of files that are gone. */
    public static void showOnly(List<LogstoreResult> all, JobMonitor job) {
        Set<Map<String, String>> current =
                all.stream().map(LogstoreResult::labels).collect(Collectors.toSet());
        job.samples().stream()
                .filter(sample ->
                        sample.figure().equals(DRIFT) || sample.figure().equals(FAILING))
                .filter(sample -> !current.contains(sample.labels()))
                .forEach(sample -> job.remove(sample.figure(), sample.labels()));
        all.forEach(one -> one.show(job));
    }

    public void show(JobMonitor job) {
        job.set(FAILING, labels(), result.success() ? 0 : 1);
        // Without a comparison the last known drift stands.
        if (result.data() != null
                && result.data().has("changes")
                && !result.operation().equals(IndexOperations.delete.name())) {
            job.set(DRIFT, labels(), differences());
        }
    }

    public String name() {
        return project + "/" + logstore;
    }

    private int differences() {
        JsonNode data = result.data();
        return data == null || result.status() == Status.COMPLETED
                ? 0
                : data.path("changes").size();
    }

    private Map<String, String> labels() {
        return Map.of("project", project, "logstore", logstore);
    }

    private ObjectNode toJson() {
        return Json.object()
                .put("project", project)
                .put("logstore", logstore)
                .put("file", String.valueOf(file))
                .setAll(result.toJson());
    }
}
