package io.bactrian.sandbox.sls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.aliyun.openservices.log.Client;
import com.aliyun.openservices.log.http.signer.SignVersion;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.SandboxService;
import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SignaturesTest extends SlsFixture {

    @Test
    void acceptsTheKnownCheckValueAndNoOther() throws IOException {
        sls.addKey("id", "key", null);
        sls.skewClock(Duration.between(Instant.now(), Instant.parse("2026-12-21T05:51:33Z")));
        logstore.createGroup("g", Duration.ofMinutes(1), false);

        assertThat(heartbeatSignedWith("/sWSrrb/ou4aUlNS5e4by3UG2E0="))
                .startsWith("HTTP/1.1 200")
                .endsWith("[0,1]");
        assertThat(heartbeatSignedWith("AsWSrrb/ou4aUlNS5e4by3UG2E0=")).contains("SignatureNotMatch");
    }

    @ParameterizedTest
    @EnumSource(SignVersion.class)
    void checksTheSecretAndTheClock(SignVersion version) throws Exception {
        logstore.createGroup("g", Duration.ofMinutes(1), false);
        Client right = client(version, SandboxService.ACCESS_KEY, SandboxService.SECRET_KEY, null);
        Client wrong = client(version, SandboxService.ACCESS_KEY, "other", null);

        right.HeartBeat(PROJECT, STORE, "g", "a b+c/值", new ArrayList<>());
        assertThat(logstore.group("g").consumers()).containsExactly("a b+c/值");
        assertRefused(401, "SignatureNotMatch", () -> wrong.ListShard(PROJECT, STORE));
        sls.skewClock(Duration.ofMinutes(16));
        assertRefused(400, "RequestTimeTooSkewed", () -> right.ListShard(PROJECT, STORE));
    }

    @Test
    void aTemporaryKeyNeedsItsTokenAndExpires() throws Exception {
        sls.addKey("STS.1", "secret", "token");
        Client temporary = client(SignVersion.V1, "STS.1", "secret", "token");

        assertThat(temporary.ListShard(PROJECT, STORE).GetShards()).hasSize(2);
        assertRefused(
                401,
                "Unauthorized",
                () -> client(SignVersion.V1, "STS.1", "secret", null).ListShard(PROJECT, STORE));
        sls.expireKey("STS.1");
        assertRefused(401, "Unauthorized", () -> temporary.ListShard(PROJECT, STORE));
    }

    @Test
    void namesWhatIsMissingOrDenied() throws Exception {
        assertRefused(404, "ProjectNotExist", () -> client.ListShard("other", STORE));
        assertRefused(404, "LogStoreNotExist", () -> client.ListShard(PROJECT, "other"));
        try (Fault denial = sls.deny("ListShards")) {
            assertRefused(401, "Unauthorized", () -> client.ListShard(PROJECT, STORE));
        }
        assertThat(client.ListShard(PROJECT, STORE).GetRequestId()).isNotEmpty();
    }

    private String heartbeatSignedWith(String signature) throws IOException {
        String request = """
                POST /logstores/ls/consumergroups/g?type=heartbeat&consumer=c HTTP/1.1
                Host: proj.localhost
                Connection: close
                Authorization: LOG id:%s
                Content-Type: application/json
                Content-Length: 2
                Content-MD5: D751713988987E9331980363E24189CE
                Date: Mon, 21 Dec 2026 05:51:33 GMT
                x-log-apiversion: 0.6.0
                x-log-bodyrawsize: 0
                x-log-signaturemethod: hmac-sha1

                []""";
        try (Socket socket = new Socket("127.0.0.1", sls.port())) {
            socket.getOutputStream()
                    .write(request.formatted(signature).replace("\n", "\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
