package io.bactrian.cloud;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.rpc.EchoSandbox;
import io.bactrian.testing.TestCertificate;
import io.bactrian.testing.TunnelProxy;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class OpenApiCallerTest {
    private static final String AWKWARD = "a+b %41 &c=#d *~ 发布";

    private final EchoSandbox service = new EchoSandbox();
    private final CloudConfiguration settings = new PlainConfiguration("cn-hangzhou");

    @AfterEach
    void stop() {
        service.close();
    }

    private OpenApiCaller caller() {
        settings.setEndpoint(service.url());
        return new OpenApiCaller(
                CloudAccess.of(settings, region -> "localhost"),
                new OpenApiCaller.Api("Echo", EchoSandbox.VERSION, "echo"),
                Duration.ofSeconds(30));
    }

    private CloudFailure failedWrite() {
        return catchThrowableOfType(CloudFailure.class, () -> caller().post("Buy", Map.of(), Map.of("Count", 1)));
    }

    @Test
    void keepsQueryAndFormApartAndValuesExact() throws IOException {
        service.start(0);

        JsonNode reply = caller().post("Buy", Map.of("Q", AWKWARD), Map.of("F", AWKWARD, "Ids", List.of("1")));

        assertThat(reply.get("Query")).isEqualTo(Json.tree(Map.of("Q", AWKWARD)));
        assertThat(reply.get("Form")).isEqualTo(Json.tree(Map.of("F", AWKWARD, "Ids", "[\"1\"]")));
        assertThat(reply.get("Id").asText()).isEqualTo("7567482277219412494");
        assertThat(caller().get("Look", Map.of("Q", "")).get("Method").asText()).isEqualTo("GET");
        assertThat(caller().post("Look", Map.of(), Map.of()).get("Method").asText())
                .isEqualTo("POST");
    }

    @Test
    void aDeniedActionNamesWhatToGrant() throws IOException {
        service.start(0);
        service.deny("Buy");

        CloudFailure failure = failedWrite();

        assertThat(failure.code()).isEqualTo("Forbidden.RAM");
        assertThat(failure.remedy()).contains("echo:Buy");
        assertThat(failure.requestId()).isNotBlank();
        assertThat(failure.isOutcomeUnknown()).isFalse();
    }

    @Test
    void signsWithATemporaryKeyAndIsRefusedWithAWrongSecret() throws IOException {
        service.start(0);
        service.acceptKey("STS.temporary", "temporary-secret", "temporary-token");
        settings.setAccessKey("STS.temporary");
        settings.setSecretKey("temporary-secret");
        settings.setSessionToken("temporary-token");
        assertThat(caller().get("Look", Map.of()).has("RequestId")).isTrue();

        settings.setSecretKey("another-secret");
        assertThat(failedWrite().code()).isEqualTo("SignatureDoesNotMatch");
    }

    @Test
    void aReplyOf200CanBeAFailure() throws IOException {
        service.start(0);
        service.fault("Buy").times(1).reply(Reply.json(200, Map.of("Success", false, "RequestId", "R1")));
        service.fault("Buy").times(1).reply(Reply.text(200, "text/html", "<html>"));

        assertThat(failedWrite().requestId()).isEqualTo("R1");
        assertThat(failedWrite().isOutcomeUnknown()).isTrue();
    }

    @Test
    void throttlingIsToldByCodeOrByMessage() throws IOException {
        service.start(0);
        service.fault("Buy").times(1).refuse(400, "Throttling.Api", "Slow down");
        service.fault("Buy").times(1).refuse(400, "9990020002", "Throttling.User");
        service.fault("Buy").times(1).refuse(400, "InvalidCount", "No");

        assertThat(Stream.generate(this::failedWrite).limit(3).map(OpenApiCaller::isThrottled))
                .containsExactly(true, true, false);
    }

    @Test
    void nothingIsSentTwice() throws IOException {
        service.start(0);
        OpenApiCaller caller = caller();
        caller.get("Look", Map.of());
        service.fault("Buy").times(1).dropReply();
        service.fault("Buy").times(1).reply(Reply.empty(503).header("Retry-After", 0));
        service.fault("Buy").times(1).reply(Reply.empty(408));
        service.fault("Buy").times(1).reply(Reply.empty(307).header("Location", service.url() + "/"));

        for (int status : new int[] {0, 503, 408, 307}) {
            assertThatThrownBy(() -> caller.post("Buy", Map.of(), Map.of("Count", 1)))
                    .isInstanceOfSatisfying(
                            CloudFailure.class, e -> assertThat(e.httpStatus()).isEqualTo(status));
        }
        assertThat(service.calls("Buy")).isEqualTo(4);
    }

    @Test
    void trustInACaFileDoesNotPassToAnotherCaller() throws IOException {
        service.startTls(TestCertificate.loopback().serverContext(), false);
        settings.setCaFile(TestCertificate.loopback().certificate().toString());
        assertThat(caller().get("Look", Map.of()).has("RequestId")).isTrue();

        settings.setCaFile(null);
        assertThat(failedWrite().code()).isEqualTo(CloudFailure.UNTRUSTED);
        assertThat(OpenApiCaller.wasNeverSent(failedWrite())).isTrue();
        assertThat(service.calls("Buy")).isZero();
    }

    @Test
    void aTrustedCertificateForAnotherHostIsRefused() throws IOException {
        TestCertificate other = TestCertificate.named("SplunkServerDefaultCert");
        service.startTls(other.serverContext(), false);
        settings.setCaFile(other.certificate().toString());

        assertThat(failedWrite().code()).isEqualTo(CloudFailure.UNTRUSTED);
    }

    @Test
    void tunnelsThroughTheProxyWithItsLogin() throws Exception {
        service.startTls(TestCertificate.loopback().serverContext(), false);
        settings.setCaFile(TestCertificate.loopback().certificate().toString());
        try (TunnelProxy proxy = new TunnelProxy()) {
            settings.setProxy(proxy.urlWithLogin());

            assertThat(caller().get("Look", Map.of()).has("RequestId")).isTrue();
            assertThat(proxy.tunnelledPorts()).containsExactly(service.port());
        }
    }
}
