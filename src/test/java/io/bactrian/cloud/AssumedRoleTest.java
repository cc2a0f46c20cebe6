package io.bactrian.cloud;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bactrian.runtime.Contexts;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.SandboxService;
import io.bactrian.sandbox.dataworks.DataWorksSandbox;
import io.bactrian.sandbox.flink.FlinkSandbox;
import io.bactrian.sandbox.oss.OssSandbox;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.sandbox.sts.StsSandbox;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Forwarding;
import io.bactrian.testing.Patience;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.TemplatedRouteBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Jobs that run as a role. The services refuse the caller's own key, as those of another account would. */
class AssumedRoleTest {
    private static final String ROLE = "acs:ram::2000000000000000:role/audit";
    private static final String EXTERNAL_ID = "a+b=c/d";

    @TempDir
    Path folder;

    private final OssSandbox oss = new OssSandbox().seed();
    private final DataWorksSandbox dataWorks = new DataWorksSandbox().seed();
    private final FlinkSandbox flink = new FlinkSandbox().seed();
    private final SlsSandbox indexes = new SlsSandbox().seed();
    private final StsSandbox sts = new StsSandbox(this::accept);
    private final List<SandboxService> services = List.of(oss, dataWorks, flink, indexes);
    private Forwarding forwarding;
    private Cli cli;

    @BeforeEach
    void start() throws IOException {
        sts.start(0);
        sts.createRole(ROLE, EXTERNAL_ID);
        forwarding = new Forwarding(folder, 1);
        forwarding.sls.expireKey(SandboxService.ACCESS_KEY);
        cli = new Cli(folder);
        for (SandboxService service : services) {
            service.start(0);
            service.fault("*")
                    .when(request -> request.header("authorization").contains(SandboxService.ACCESS_KEY))
                    .refuse(403, "Forbidden", "Another account.");
            cli.with(service.variables());
        }
    }

    @AfterEach
    void stop() {
        forwarding.close();
        services.forEach(SandboxService::close);
        sts.close();
    }

    private void accept(StsSandbox.Session key) {
        oss.acceptKey(key.id(), key.secret(), key.token(), key.expires());
        dataWorks.acceptKey(key.id(), key.secret(), key.token());
        flink.acceptKey(key.id(), key.secret(), key.token());
        indexes.addKey(key.id(), key.secret(), key.token());
        forwarding.sls.addKey(key.id(), key.secret(), key.token());
    }

    private Cli.Outcome run(String command, String flags) {
        return cli.run((command + " --region cn-hangzhou --sts-endpoint " + sts.url() + flags).split(" "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "oss list",
                "sls get-index --project sandbox --logstore audit",
                "dataworks workspace --project-id 10001",
                "flink describe"
            })
    void everyCommandAssumesTheRoleAndPassesOnARefusal(String command) {
        assertThat(run(command, "").at("/error/code")).isEqualTo("Forbidden");
        assertThat(run(command, " --role-arn " + ROLE).at("/error/message"))
                .contains("STS refused", ROLE, "NoPermission");

        Cli.Outcome outcome =
                run(command, " --role-arn " + ROLE + " --external-id " + EXTERNAL_ID + " --role-session-name ci@shop");

        assertThat(outcome.exitCode()).as(outcome.out()).isZero();
        assertThat(sts.sessions()).map(StsSandbox.Session::name).containsExactly("ci@shop");
    }

    @ParameterizedTest
    @CsvSource({
        "--role-arn audit, InvalidParameter",
        "--role-arn=, InvalidParameter",
        "--external-id alone, MissingParameter",
        "--role-arn " + ROLE + " --role-session-name x, InvalidParameter"
    })
    void aBadSettingIsRefusedBeforeAnyRequest(String flags, String code) {
        assertThat(run("oss list", " " + flags).at("/error/code")).isEqualTo(code);
        assertThat(sts.calls() + oss.calls()).isZero();
    }

    @Test
    void aForwarderHoldsWhileStsRefusesAndThenOutlivesItsKeys() throws Exception {
        sts.shortenSessions(Duration.ofSeconds(2));
        Fault refusal = sts.fault("AssumeRole").refuse(403, "NoPermission", "Not yet.");
        forwarding.write(0, 2);
        CamelContext context = forwarding.start((reader, sender) -> {
            reader.setRoleArn(ROLE);
            reader.setExternalId(EXTERNAL_ID);
            reader.setStsEndpoint(sts.url());
        });
        Forwarding.awaitHold(context, "NoPermission");
        refusal.close();
        forwarding.awaitCaughtUp();

        List<StsSandbox.Session> earlier = sts.sessions();
        Patience.eventually().until(() -> sts.sessions().size() > earlier.size());
        earlier.forEach(key -> forwarding.sls.expireKey(key.id()));
        forwarding.write(0, 2);

        forwarding.assertAllArriveOnce();
    }

    @Test
    void twoRoutesFromOneTemplateEachWorkAsTheirOwnRole() throws Exception {
        Files.writeString(Files.createDirectory(folder.resolve("shared")).resolve("a"), "x");
        Map<String, String> signers = new ConcurrentHashMap<>();
        oss.fault("PutObject").with((request, service) -> {
            signers.put(request.rawPath(), request.header("x-oss-security-token"));
            return service.get();
        });
        try (CamelContext context = Contexts.bare(cli.data())) {
            context.build();
            Contexts.loadTemplates(context, "oss");
            Map.of("ours", StsSandbox.ROLE, "theirs", ROLE)
                    .forEach((name, role) -> TemplatedRouteBuilder.builder(context, "oss-watch")
                            .routeId(name)
                            .parameters(Map.of(
                                    "folder",
                                    folder.resolve("shared").toString(),
                                    "bucket",
                                    OssSandbox.BUCKET,
                                    "prefix",
                                    name,
                                    "region",
                                    OssSandbox.REGION,
                                    "endpoint",
                                    oss.url(),
                                    "roleArn",
                                    role,
                                    "externalId",
                                    EXTERNAL_ID,
                                    "roleSessionName",
                                    name,
                                    "stsEndpoint",
                                    sts.url()))
                            .add());
            context.start();
            Patience.eventually().until(() -> signers.size() == 2);
        }

        assertThat(sts.sessions()).map(StsSandbox.Session::role).containsExactlyInAnyOrder(StsSandbox.ROLE, ROLE);
        assertThat(sts.sessions())
                .allSatisfy(key -> assertThat(signers).containsEntry("/demo-bucket/" + key.name() + "/a", key.token()));
    }

    @Test
    void anEndpointsProfileWinsOverItsComponentsKey() {
        PlainConfiguration component = new PlainConfiguration("cn-hangzhou");
        component.setAccessKey("of-the-component");
        component.setSecretKey("its-secret");
        component.setProfile("beside-a-key");
        assertThat(CloudAccess.of(component, region -> "localhost")
                        .credentials()
                        .current()
                        .id())
                .isEqualTo("of-the-component");

        PlainConfiguration endpoint = component.copyAs(PlainConfiguration.class);
        endpoint.setProfile("another-account");

        assertThatThrownBy(() -> CloudAccess.of(endpoint, region -> "localhost")
                        .credentials()
                        .current())
                .hasMessageContaining("\"another-account\" is missing");
    }
}
