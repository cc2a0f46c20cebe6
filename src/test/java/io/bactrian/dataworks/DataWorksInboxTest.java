package io.bactrian.dataworks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import io.bactrian.core.Time;
import io.bactrian.job.Inbox;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.dataworks.DataWorksSandbox;
import io.bactrian.sandbox.dataworks.StagePlan;
import io.bactrian.testing.Patience;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.junit.jupiter.api.Test;

class DataWorksInboxTest extends DataWorksRouteFixture {
    private final Path inbox = folder.resolve("发布 a+b&c%41#");

    private JobMonitor watch(CamelContext in) throws Exception {
        return addJob(in, "dataworks-inbox", Map.of("inbox", inbox.toString()));
    }

    private void drop(String name, String text) throws IOException {
        Path whole = Files.writeString(Files.createDirectories(inbox).resolve(".dropping"), text);
        Files.move(whole, inbox.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    private JsonNode resultBeside(String file) throws IOException {
        Path result = inbox.resolve(file + ".result.json");
        Patience.eventually().until(() -> Files.exists(inbox.resolve(file)) && Files.exists(result));
        return Json.parse(Files.readString(result));
    }

    @Test
    void filesAreDeployedOnceInNameOrderAndFiledByOutcome() throws Exception {
        cloud.addNode(10001, "3", "broken").stage("PROD_CHECK").terminatesRun();
        node.stage("PROD").takes(Duration.ofMillis(100));
        drop("1 ${date}{{x}}.yaml", "objectIds:\r\n  - " + A + "\r\ndescription: 周一发布 {{sys:user.home}}\r\n");
        Files.writeString(inbox.resolve("2.JSON"), "{\"objectIds\": [" + B + ", \"3\"]}", StandardCharsets.UTF_16);
        drop("notes.txt", "objectIds: [1]");
        drop(".3.yaml", "objectIds: [1]");

        watch(context);

        awaitResults("completed", "incomplete");
        assertThat(resultBeside("done/1 ${date}{{x}}.yaml")
                        .at("/data/runs/0/description")
                        .asText())
                .endsWith("周一发布 {{sys:user.home}}");
        assertThat(DataWorksFixture.column(resultBeside("failed/2.JSON").at("/data/runs/1/stages"), "status"))
                .containsExactly("Success", "Success", "Init");
        assertThat(cloud.runs()).extracting(DataWorksSandbox.Booked::objectId).containsExactly(A, B, "3");
        assertThat(inbox.resolve("notes.txt")).exists();
    }

    @Test
    void aFileDroppedAgainIsDeployedAgainAndOverwritesNothing() throws Exception {
        watch(context);
        drop("r.yaml", "objectIds: " + A);
        String first = resultBeside("done/r.yaml").at("/data/run_id").asText();

        drop("r.yaml", "objectIds: " + A);

        assertThat(resultBeside("done/r-2.yaml").at("/data/run_id").asText())
                .isEqualTo(runId(1))
                .isNotEqualTo(first);
    }

    @Test
    void anApprovalKeepsItsFilePendingAcrossARestartAndHoldsUpOnlyItsObject() throws Exception {
        node.pipeline(StagePlan.standard(StagePlan.Approval.REFUSING));
        watch(context);
        drop("1.yaml", "objectIds: " + A);
        awaitResults("awaiting_approval");
        assertThat(resultBeside("pending/1.yaml").at("/data/runs/0/approve_at").asText())
                .contains("Task Deployment");
        drop("2.yaml", "objectIds: " + A);
        drop("3.yaml", "objectIds: " + B);
        resultBeside("done/3.yaml");
        assertThat(DataWorksFixture.message(resultBeside("pending/2.yaml"))).contains("of an earlier release");

        watch(restart());
        cloud.approve(runId(0));

        assertThat(resultBeside("done/1.yaml").at("/data/run_id").asText()).isEqualTo(runId(0));
        Patience.eventually().until(() -> cloud.runs().size() == 3);
        cloud.approve(runId(2));
        assertThat(resultBeside("done/2.yaml").at("/data/run_id").asText()).isEqualTo(runId(2));
        assertThat(inbox.resolve("pending")).isDirectoryNotContaining("glob:**.{json,yaml}");
    }

    @Test
    void aLongOutageDoesNotLetTheSecondObjectOvertakeTheFirst() throws Exception {
        Fault unavailable = cloud.fault("GetPipelineRun").refuse(503, "ServiceUnavailable", "Try later");
        JobMonitor job = watch(context);
        drop("r.yaml", "objectIds: [" + A + ", " + B + "]");
        Patience.eventually().until(() -> !job.holdReasons().isEmpty());
        CamelContext next = restart();
        clockOffset.addAndGet(Duration.ofHours(1).toMillis());
        unavailable.close();
        Fault early = cloud.fault("CreatePipelineRun")
                .when(request -> !cloud.isOnline(A))
                .delay(Duration.ZERO);

        watch(next);

        awaitResults("completed");
        assertThat(early.hits()).isZero();
    }

    @Test
    void aFaultyOrUnconfirmedFileFailsWithItsLineAndSendsNothing() throws Exception {
        drop("typo.yaml", "description: x\nobjectId: [1]\n");
        drop("float.json", "{\"objectIds\": [7.0E18]}");
        drop("self.yaml", "objectIds: [1]\noperation: offline\nconfirm: true\n");
        drop("offline.yaml", "objectIds: [1]\noperation: Offline\n");
        drop("elsewhere.yaml", "objectIds: [1]\nprojectId: 7\n");
        drop("empty.yaml", "");

        watch(context);

        assertThat(DataWorksFixture.message(resultBeside("failed/typo.yaml")))
                .contains("typo.yaml:2", "Did you mean \"objectIds\"");
        assertThat(DataWorksFixture.message(resultBeside("failed/float.json"))).contains("bare id");
        assertThat(DataWorksFixture.message(resultBeside("failed/self.yaml"))).contains("confirm: unknown key");
        assertThat(DataWorksFixture.code(resultBeside("failed/offline.yaml"))).isEqualTo("SafetyCheckRequired");
        assertThat(DataWorksFixture.message(resultBeside("failed/elsewhere.yaml")))
                .contains("workspace, 10001");
        assertThat(DataWorksFixture.status(resultBeside("failed/empty.yaml"))).isEqualTo("failed");
        assertThat(cloud.calls()).isZero();
    }

    @Test
    void aFileThatCannotBeFiledIsNotDeployedAgain() throws Exception {
        drop("done", "a file where the folder should be");
        drop("r.yaml", "objectIds: " + A);
        JobMonitor job = watch(context);
        Patience.eventually().until(() -> !job.holdReasons().isEmpty());

        Files.delete(inbox.resolve("done"));

        assertThat(resultBeside("done/r.yaml").path("success").asBoolean()).isTrue();
        assertThat(cloud.runs()).hasSize(1);
    }

    @Test
    void theFolderStaysLockedBetweenPassesUntilTheRouteStops() throws Exception {
        node.pipeline(StagePlan.standard(StagePlan.Approval.SILENT));
        watch(context);
        drop("r.yaml", "objectIds: " + A);
        awaitResults("awaiting_approval");

        assertThat(new Inbox(inbox, Duration.ZERO, Time.SYSTEM).lock()).isEmpty();
        context.stop();
        new Inbox(inbox, Duration.ZERO, Time.SYSTEM).lock().orElseThrow().close();
    }
}
