package io.bactrian.dataworks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.change.JournalLines;
import io.bactrian.cli.EndpointCall;
import io.bactrian.files.DataDir;
import io.bactrian.monitor.Progress;
import io.bactrian.sandbox.dataworks.DataWorksSandbox;
import io.bactrian.sandbox.dataworks.Deployable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Operations at their default intervals against the sandbox, in time that the test moves. */
abstract class DataWorksFixture {
    static final String A = "7567482277219412494";
    static final String B = "7567482277219412495";
    static final String C = "7567482277219412496";
    static final String CREATE = "CreatePipelineRun";
    static final String ADVANCE = "ExecPipelineRunStage";
    static final String READ = "GetPipelineRun";

    final SandboxTime time = new SandboxTime();
    final DataWorksSandbox cloud = new DataWorksSandbox(time);
    final DataWorksConfiguration options = new DataWorksConfiguration();
    Deployable node;

    @TempDir
    Path folder;

    @BeforeEach
    void startSandbox() throws IOException {
        cloud.start(0);
        cloud.addWorkspace(1, false);
        node = cloud.addNode(1, A, "load_orders");
        options.setEndpoint(cloud.url());
    }

    @AfterEach
    void noStageWasSkippedOrRepeated() {
        cloud.close();
        assertThat(cloud.brokenRules()).isEmpty();
    }

    JsonNode deploy(String... ids) {
        return send(DataWorksOperations.deploy, Map.of(DataWorksConstants.OBJECT_IDS, List.of(ids)));
    }

    JsonNode onRun(DataWorksOperations operation, String runId) {
        return send(operation, Map.of(DataWorksConstants.RUN_ID, runId));
    }

    JsonNode send(DataWorksOperations operation, Map<String, Object> headers) {
        options.setOperation(operation);
        try {
            return new EndpointCall(new DataWorksComponent(options, time), "aliyun-dataworks:1", null, headers)
                    .send(new DataDir(folder), new Progress() {})
                    .toJson();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    String onlyRun() {
        assertThat(cloud.runs()).hasSize(1);
        return cloud.runs().get(0).id();
    }

    static String status(JsonNode result) {
        return result.path("status").asText();
    }

    static String code(JsonNode result) {
        return result.at("/error/code").asText();
    }

    static String message(JsonNode result) {
        return result.at("/error/message").asText();
    }

    static String remedy(JsonNode result) {
        return result.at("/error/remedy").asText();
    }

    static List<String> column(JsonNode list, String name) {
        return list.valueStream().map(entry -> entry.path(name).asText()).toList();
    }

    List<JsonNode> journal() throws IOException {
        return JournalLines.of(new DataDir(folder));
    }
}
