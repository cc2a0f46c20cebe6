package io.bactrian.sandbox.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bactrian.cloud.CloudAccess;
import io.bactrian.cloud.CloudConfiguration;
import io.bactrian.cloud.OpenApiCaller;
import io.bactrian.core.Json;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.SandboxService;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A request that the vendor's SDK signed, sent again with one part changed. */
class RpcSandboxTest {
    private final EchoSandbox service = new EchoSandbox();
    private final Map<String, String> headers = new ConcurrentHashMap<>();

    @BeforeEach
    void captureSignedRequest() throws IOException {
        service.start(0);
        service.fault("Buy").times(1).with((request, handler) -> {
            headers.putAll(request.headers());
            return Reply.json(200, Map.of());
        });
        caller(EchoSandbox.VERSION).post("Buy", Map.of("Q", 1), Map.of("F", 1));
        headers.keySet().removeAll(List.of("host", "connection", "content-length"));
    }

    @AfterEach
    void stop() {
        service.close();
    }

    private OpenApiCaller caller(String version) {
        CloudConfiguration settings = new CloudConfiguration() {
            @Override
            public String getRegion() {
                return "cn-hangzhou";
            }
        };
        return new OpenApiCaller(
                CloudAccess.of(settings, region -> service.url()),
                new OpenApiCaller.Api("Echo", version, "echo"),
                Duration.ofSeconds(30));
    }

    private String codeOf(String query, String form) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(service.url() + "/?" + query))
                .version(HttpClient.Version.HTTP_1_1)
                .POST(HttpRequest.BodyPublishers.ofString(form));
        headers.forEach(request::header);
        String reply = HttpClient.newHttpClient()
                .send(request.build(), HttpResponse.BodyHandlers.ofString())
                .body();
        return Json.parse(reply).path("Code").asText("accepted");
    }

    @Test
    void itIsAcceptedAsSignedAndOnlyOnce() throws Exception {
        assertThat(codeOf("Q=2", "F=1")).isEqualTo("SignatureDoesNotMatch");
        assertThat(codeOf("Q=1", "F=2")).isEqualTo("ContentSHA256NotMatched");
        assertThat(codeOf("Q=1", "F=1")).isEqualTo("accepted");
        assertThat(codeOf("Q=1", "F=1")).isEqualTo("SignatureNonceUsed");
    }

    @ParameterizedTest
    @CsvSource({
        "x-acs-date,2020-01-01T00:00:00Z,InvalidTimeStamp.Expired",
        "x-acs-action,Sell,SignatureDoesNotMatch",
        "x-acs-extra,1,IncompleteSignature",
        "authorization,none,IncompleteSignature"
    })
    void aChangedHeaderIsRefused(String name, String value, String code) throws Exception {
        headers.put(name, value);

        assertThat(codeOf("Q=1", "F=1")).isEqualTo(code);
    }

    @Test
    void anotherVersionAndARevokedKeyAreRefused() {
        assertThatThrownBy(() -> caller("1999-01-01").get("Look", Map.of())).hasMessageContaining("InvalidVersion");
        service.revokeKey(SandboxService.ACCESS_KEY);
        assertThatThrownBy(() -> caller(EchoSandbox.VERSION).get("Look", Map.of()))
                .hasMessageContaining("InvalidAccessKeyId");
    }
}
