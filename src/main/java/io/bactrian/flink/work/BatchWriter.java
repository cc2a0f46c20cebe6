package io.bactrian.flink.work;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.flink.FlinkConfiguration;
import io.bactrian.flink.FlinkOperations;
import io.bactrian.flink.plan.FlinkInputs;
import io.bactrian.flink.plan.InputName;
import io.bactrian.flink.plan.NewInstance;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The same write on several instances, in the order given, each with a result of its own. */
public final class BatchWriter {

    private BatchWriter() {}

    /** One write that is not about tags answers with its own result. Anything else answers with a list of items. */
    public static Result run(
            FlinkOperations operation, FlinkInputs inputs, FlinkConfiguration options, GuardedWriter writer) {
        WriteTasks factory = new WriteTasks(writer.client());
        if (operation == FlinkOperations.create) {
            return writer.run(factory.create(NewInstance.from(inputs)));
        }
        boolean onTags = operation == FlinkOperations.tag_resources || operation == FlinkOperations.untag_resources;
        List<WriteTask> tasks = inputs.ids(onTags ? inputs.tagged() : InputName.INSTANCE_ID, "").stream()
                .map(id -> factory.on(id, operation, inputs, options))
                .toList();
        return onTags || tasks.size() > 1 ? runAll(tasks, writer, options.isAllOrNothing()) : writer.run(tasks.get(0));
    }

    private static Result runAll(List<WriteTask> tasks, GuardedWriter writer, boolean allOrNothing) {
        if (allOrNothing && writer.permission().sends()) {
            GuardedWriter dryRun = writer.dryRun();
            List<Result> checks = tasks.stream().map(dryRun::run).toList();
            if (!checks.stream().allMatch(Result::success)) {
                return summary(
                        tasks,
                        checks.stream()
                                .map(check -> check.status() == Status.PLANNED
                                        ? skipped(check.operation(), "failed its pre-check")
                                        : check)
                                .toList());
            }
        }
        List<Result> results = new ArrayList<>();
        boolean stopped = false;
        for (WriteTask task : tasks) {
            Result result = stopped ? skipped(task.operation().name(), "did not complete") : writer.run(task);
            stopped |= allOrNothing && writer.permission().sends() && !result.success();
            results.add(result);
        }
        return summary(tasks, results);
    }

    /** The status of several results that all succeeded. */
    static Status success(List<Result> results) {
        return Stream.of(Status.COMPLETED, Status.PLANNED)
                .filter(status -> results.stream().anyMatch(result -> result.status() == status))
                .findFirst()
                .orElse(Status.UNCHANGED);
    }

    /** How many of the results a read has confirmed. */
    static ObjectNode verification(List<Result> results) {
        long confirmed = results.stream()
                .filter(result -> result.verification() != null
                        && result.verification().path("confirmed").asBoolean())
                .count();
        return Json.object()
                .put("confirmed", confirmed == results.size())
                .put("parts", results.size())
                .put("parts_confirmed", confirmed);
    }

    private static Result skipped(String operation, String why) {
        return Result.failed(
                operation,
                new Failure(
                        ErrorCode.Skipped,
                        "Not sent, because another item " + why + ".",
                        "Mend that item, then run the batch again."));
    }

    private static Result summary(List<WriteTask> tasks, List<Result> results) {
        ArrayNode items = Json.array();
        for (int i = 0; i < tasks.size(); i++) {
            items.addObject()
                    .put("instance_id", tasks.get(i).subject())
                    .setAll(results.get(i).toJson().remove(List.of("operation", "confirmation_check")));
        }
        Result whole = Result.of(results.get(0).operation(), success(results))
                .withData(Json.object().set("items", items))
                .withVerification(verification(results))
                .withRequestId(results.size() == 1 ? results.get(0).requestId() : null);
        List<Result> failures =
                results.stream().filter(result -> !result.success()).toList();
        return failures.stream()
                .flatMap(result -> Stream.ofNullable(result.error()))
                .filter(problem -> !problem.is(ErrorCode.Skipped))
                .findFirst()
                .map(first -> whole.withStatus(failure(results, failures))
                        .withError(new Failure(
                                first.code(),
                                (results.size() == 1
                                                ? ""
                                                : failures.size() + " of " + results.size()
                                                        + " items did not complete. The first: ")
                                        + first.message(),
                                first.remedy())))
                .orElse(whole);
    }

    /** A batch has failed only if it changed nothing. */
    private static Status failure(List<Result> results, List<Result> failures) {
        Status first = failures.get(0).status();
        if (first == Status.NOT_READY && failures.stream().allMatch(result -> result.status() == first)) {
            return first;
        }
        return success(results) != Status.COMPLETED
                        && failures.stream().allMatch(result -> result.status() == Status.FAILED)
                ? Status.FAILED
                : Status.INCOMPLETE;
    }
}
