package io.bactrian.dataworks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Result;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.core.Spelling;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operations that only read. Each is completed when it has its answer, whatever became of the run. */
record Queries(Workspace workspace) {
    private static final List<String> STATUSES = List.of("Init", "Running", "Success", "Fail", "Termination", "Cancel");

    Result status(String runId) {
        Run run = workspace.client().run(runId);
        long now = workspace.time().now();
        Step step = new NextStep(
                        run,
                        workspace.store().advances(runId),
                        now,
                        now,
                        workspace.settings().rules())
                .decide();
        return answer(DataWorksOperations.status, Reports.describe(run).put("summary", summary(step)));
    }

    private static String summary(Step step) {
        if (step instanceof Step.Stop stop) {
            return stop.failure().getMessage();
        } else if (step instanceof Step.Trigger trigger) {
            return (trigger.overdue() ? "The run is stuck in Init. " : "") + "Stage "
                    + trigger.stage().code() + " is next to be advanced.";
        } else if (step instanceof Step.AwaitApproval approval) {
            return "Stage " + approval.stage().code() + " is awaiting approval.";
        } else if (step instanceof Step.Refused refused) {
            return "Stage " + refused.stage().code() + " refuses to be advanced. " + refused.said();
        } else if (step instanceof Step.Wait wait) {
            return "It has not ended: " + wait.reason() + ".";
        }
        return "Every stage succeeded.";
    }

    Result history(List<String> objectIds, @Nullable String status, int pageSize) {
        if (objectIds.size() > 1) {
            throw Failure.invalid(
                    "history lists the runs of one object, and " + objectIds.size() + " are named.",
                    "Name one, or none.");
        }
        List<ObjectNode> runs = workspace
                .client()
                .runs(objectIds.isEmpty() ? null : objectIds.get(0), status == null ? null : known(status), pageSize)
                .stream()
                .sorted(Comparator.comparingLong(Run::createTime).reversed())
                .map(Reports::describe)
                .toList();
        return answer(
                DataWorksOperations.history,
                Json.object().put("count", runs.size()).set("runs", Json.tree(runs)));
    }

    private static String known(String status) {
        return STATUSES.stream()
                .filter(status::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> Failure.invalid(
                        "\"" + status + "\" is not a status of a run.", Spelling.suggest(status, STATUSES)));
    }

    Result items(String runId) {
        List<Item> items = workspace.client().items(runId);
        return answer(
                DataWorksOperations.items,
                Json.object().put("run_id", runId).put("count", items.size()).set("items", Json.tree(items)));
    }

    Result describeWorkspace() {
        JsonNode project = workspace.client().project();
        return answer(
                DataWorksOperations.workspace,
                Json.object()
                        .put("name", project.path("Name").asText(""))
                        .put("display_name", project.path("DisplayName").asText(""))
                        .put("owner", project.path("Owner").asText(""))
                        .put("workspace_status", project.path("Status").asText(""))
                        .put("mode", modeOf(project)));
    }

    static String modeOf(JsonNode project) {
        return project.path("DevEnvironmentEnabled").asBoolean() ? "standard" : "simple";
    }

    private Result answer(DataWorksOperations operation, ObjectNode found) {
        ObjectNode data = Json.object().put("project_id", workspace.projectId()).setAll(found);
        data.put("calls", workspace.budget().spent())
                .put("calls_today", workspace.budget().today());
        return Result.completed(operation.name(), data)
                .withRequestId(workspace.client().lastRequestId());
    }
}
