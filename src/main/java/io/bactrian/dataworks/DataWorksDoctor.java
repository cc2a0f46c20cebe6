package io.bactrian.dataworks;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.cloud.CloudAccess;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.dataworks.client.DataWorksClient;
import io.bactrian.dataworks.client.PipelineRun;
import io.bactrian.dataworks.work.DataWorksQueries;
import io.bactrian.dataworks.work.OperationContext;
import io.bactrian.job.InboxConsumer;
import io.bactrian.monitor.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Doctor's checks of an endpoint. They only read, since a trial run would be a deployment. */
final class DataWorksDoctor {
    private DataWorksDoctor() {}

    static List<Finding> examine(OperationContext context, CloudAccess access, DataWorksConfiguration options) {
        List<Finding> findings = new ArrayList<>(access.diagnose());
        if (findings.stream().noneMatch(Finding::failed)) {
            context.client().leaveWaitingToCaller();
            findings.add(Finding.of("workspace", () -> describeProject(context)));
            findings.add(Finding.of("runs", () -> readRuns(context.client())));
        }
        findings.add(
                Finding.ok(
                        "deploying",
                        "not checked: no read shows whether the credentials may create, advance or abolish a run, or have the O&M role"));
        int budget = context.settings().dailyBudget();
        findings.add(Finding.ok(
                "calls",
                context.budget().today() + " today, " + (budget == 0 ? "with no budget" : "of a budget of " + budget)));
        Optional.ofNullable(options.getFolder()).map(InboxConsumer::diagnose).ifPresent(findings::add);
        context.closedWindow()
                .ifPresent(closed -> findings.add(Finding.warning("window", closed.getMessage(), closed.remedy())));
        return findings;
    }

    private static String describeProject(OperationContext context) {
        JsonNode project = context.client().project();
        String status = project.path("Status").asText("");
        if (!status.equals("Available")) {
            throw new Failure(
                    ErrorCode.WorkspaceUnavailable,
                    "Workspace " + context.projectId() + " is " + status + ", not Available.",
                    "Enable it in the DataWorks console.");
        }
        return project.path("Name").asText("") + ", in " + DataWorksQueries.modeOf(project) + " mode";
    }

    private static String readRuns(DataWorksClient client) {
        Optional<PipelineRun> any = client.anyRun();
        any.ifPresent(run -> client.items(client.run(run.id()).id()));
        return any.isPresent() ? "runs and their items can be read" : "runs can be listed; there are none yet";
    }
}
