package io.bactrian.dataworks;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.cloud.CloudAccess;
import io.bactrian.core.Failure;
import io.bactrian.monitor.Finding;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Doctor's checks of an endpoint. They only read, since a trial run would be a deployment. */
final class DataWorksDoctor {
    private DataWorksDoctor() {}

    static List<Finding> examine(Workspace workspace, CloudAccess access, DataWorksConfiguration options) {
        List<Finding> findings = new ArrayList<>(access.diagnose());
        if (findings.stream().noneMatch(Finding::failed)) {
            workspace.client().leaveWaitingToCaller();
            findings.add(Finding.of("workspace", () -> describeProject(workspace)));
            findings.add(Finding.of("runs", () -> readRuns(workspace.client())));
        }
        findings.add(
                Finding.ok(
                        "deploying",
                        "not checked: no read shows whether the credentials may create, advance or abolish a run, or have the O&M role"));
        int budget = workspace.settings().dailyBudget();
        findings.add(Finding.ok(
                "calls",
                workspace.budget().today() + " today, "
                        + (budget == 0 ? "with no budget" : "of a budget of " + budget)));
        String inbox = options.getInbox();
        if (inbox != null) {
            findings.add(Finding.of("inbox", () -> checkInbox(Path.of(inbox).toAbsolutePath())));
        }
        try {
            workspace.requireOutsideWindow();
        } catch (Postponed e) {
            findings.add(Finding.warning("window", e.getMessage(), e.remedy()));
        }
        return findings;
    }

    private static String describeProject(Workspace workspace) {
        JsonNode project = workspace.client().project();
        String status = project.path("Status").asText("");
        if (!status.equals("Available")) {
            throw new Failure(
                    "WorkspaceUnavailable",
                    "Workspace " + workspace.projectId() + " is " + status + ", not Available.",
                    "Enable it in the DataWorks console.");
        }
        return project.path("Name").asText("") + ", in " + Queries.modeOf(project) + " mode";
    }

    private static String readRuns(DataWorksClient client) {
        Optional<Run> any = client.anyRun();
        any.ifPresent(run -> client.items(client.run(run.id()).id()));
        return any.isPresent() ? "runs and their items can be read" : "runs can be listed; there are none yet";
    }

    private static String checkInbox(Path inbox) {
        Path nearest = inbox;
        while (!Files.exists(nearest) && nearest.getParent() != null) {
            nearest = nearest.getParent();
        }
        if (!Files.isDirectory(nearest) || !Files.isWritable(nearest)) {
            throw new Failure(
                    "InboxNotUsable",
                    nearest + " is not a folder that can be written.",
                    "Release files must be moved within " + inbox + ".");
        }
        return inbox + (nearest.equals(inbox) ? " can be written" : " will be made");
    }
}
