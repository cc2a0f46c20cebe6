package io.bactrian.sandbox.sls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.aliyun.openservices.log.Client;
import com.aliyun.openservices.log.common.auth.DefaultCredentials;
import com.aliyun.openservices.log.common.auth.StaticCredentialsProvider;
import com.aliyun.openservices.log.exception.LogException;
import com.aliyun.openservices.log.http.client.ClientConfiguration;
import com.aliyun.openservices.log.http.signer.SignVersion;
import io.bactrian.sandbox.SandboxService;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A logstore of two shards, and the vendor's own client with none of our transport in it. */
abstract class SlsFixture {
    static final String PROJECT = "proj";
    static final String STORE = "ls";

    final SlsSandbox sls = new SlsSandbox();
    final Logstore logstore = sls.createLogstore(PROJECT, STORE, 2);
    Client client;

    private final List<Client> clients = new ArrayList<>();

    @BeforeEach
    void start() throws IOException {
        sls.start(0);
        client = client(SignVersion.V1, SandboxService.ACCESS_KEY, SandboxService.SECRET_KEY, null);
    }

    @AfterEach
    void stop() {
        clients.forEach(Client::shutdown);
        sls.close();
    }

    Client client(SignVersion version, String id, String secret, String token) {
        ClientConfiguration settings = new ClientConfiguration();
        settings.setProxyHost("127.0.0.1");
        settings.setProxyPort(sls.port());
        settings.setRetryDisabled(true);
        settings.setRegion("cn-hangzhou");
        settings.setSignatureVersion(version);
        clients.add(new Client(
                "http://localhost",
                new StaticCredentialsProvider(new DefaultCredentials(id, secret, token)),
                settings,
                "127.0.0.1"));
        return clients.get(clients.size() - 1);
    }

    void append(int shard, String... values) {
        for (String value : values) {
            logstore.append(shard, new LogGroupBuilder().log().field("k", value));
        }
    }

    static void assertRefused(int status, String code, ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        LogException.class,
                        e -> assertThat(e.getHttpCode() + " " + e.getErrorCode())
                                .isEqualTo(status + " " + code));
    }
}
