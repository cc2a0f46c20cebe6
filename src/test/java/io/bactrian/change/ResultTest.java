package io.bactrian.change;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.core.Json;
import io.bactrian.core.Secrets;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ResultTest {
    @Test
    void leavesOutThePartsThatDoNotApply() {
        assertThat(Result.of("plan", Status.PLANNED).toJson())
                .hasToString("{\"success\":true,\"operation\":\"plan\",\"status\":\"planned\"}");
    }

    @Test
    void onlyThreeStatusesAreSuccess() {
        assertThat(Stream.of(Status.values()).filter(Status::isSuccess).map(Status::label))
                .containsExactly("completed", "unchanged", "planned");
    }

    @Test
    void aRefusalShowsTheFlagThatWasMissing() {
        JsonNode json = Confirmation.of("--confirm", false)
                .refusal("delete", "delete it", "confirm")
                .toJson();

        assertThat(json.at("/error/code").asText()).isEqualTo("SafetyCheckRequired");
        assertThat(json.get("confirmation_check"))
                .hasToString("{\"required_flag\":\"--confirm\",\"provided\":false,\"status\":\"failed\"}");
    }

    @Test
    void aRefusedCallKeepsItsRequestId() {
        assertThat(Result.failed("get", new CloudFailure("Busy", "Busy.", "Wait.", 503, "R1"))
                        .requestId())
                .isEqualTo("R1");
    }

    @Test
    void aBodyIsAMapAndBecomesJsonWithoutSecrets() {
        Secrets.remember("result-secret");
        ResultBody body = new ResultBody(Result.completed("get", Map.of("note", "日志 result-secret")));

        assertThat(body).containsEntry("status", "completed");
        assertThat(Json.parse(new String(ResultConverter.toBytes(body), UTF_8))
                        .at("/data/note")
                        .asText())
                .isEqualTo("日志 xxxxxx");
    }
}
