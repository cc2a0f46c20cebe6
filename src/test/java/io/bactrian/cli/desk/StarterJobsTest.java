package io.bactrian.cli.desk;

import static io.bactrian.testing.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.sandbox.SandboxService;
import io.bactrian.sandbox.dataworks.DataWorksSandbox;
import io.bactrian.sandbox.flink.FlinkSandbox;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.sandbox.oss.OssSandbox;
import io.bactrian.sandbox.sls.AuditLogs;
import io.bactrian.sandbox.sls.Logstore;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Launched;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StarterJobsTest {
    private final SlsSandbox sls = new SlsSandbox().seed();
    private final HecSandbox hec = new HecSandbox();
    private final OssSandbox oss = new OssSandbox().seed();
    private final FlinkSandbox flink = new FlinkSandbox().seed();
    private final List<SandboxService> services = List.of(sls, hec, oss, flink, new DataWorksSandbox().seed());

    @AfterEach
    void stop() {
        services.forEach(SandboxService::close);
    }

    @Test
    void switchedOnAndOtherwiseUnchangedTheyAllWorkAgainstTheSandbox(@TempDir Path folder) throws Exception {
        Cli cli = new Cli(folder)
                .with(Map.of(
                        "CAMEL_COMPONENT_ALIYUN_DATAWORKS_POLL_INTERVAL", "20ms",
                        "CAMEL_COMPONENT_ALIYUN_DATAWORKS_IGNORE_WINDOW", "true"));
        for (SandboxService service : services) {
            service.start(0);
            cli.with(service.variables());
        }
        cli.run("init", folder.toString());
        try (Stream<Path> routes = Files.list(folder.resolve("routes"))) {
            for (Path route : routes.toList()) {
                Files.writeString(route, Files.readString(route).replaceAll("(?m)^# ", ""));
            }
        }
        Files.copy(
                folder.resolve("samples/release.yaml"),
                Files.createDirectory(folder.resolve("releases")).resolve("a.yaml"));
        Files.copy(
                folder.resolve("samples/provision.yaml"),
                Files.createDirectory(folder.resolve("flink")).resolve("a.yaml"));
        Logstore audit = sls.logstore(SlsSandbox.PROJECT, SlsSandbox.LOGSTORE);
        audit.append(0, new AuditLogs(3).next(10));

        try (Launched run = cli.launch("run", "--console-port", "0")) {
            eventually()
                    .until(() -> run.err().contains("Route nightly-upload is started")
                            || !run.process().isAlive());
            assertThat(run.err() + run.out()).doesNotContain("warning:", "error:", "cannot start");
            eventually()
                    .until(() ->
                            sls.indexes().of(audit).orElseThrow().path("keys").has("status"));
            eventually().until(() -> Files.exists(folder.resolve("releases/done/a.yaml")));
            for (String route : List.of("nightly-upload", "index-drift", "nightly-deploy", "flink-stock")) {
                Cli.Outcome outcome = cli.run("trigger", route, "--wait", "--timeout", "1m");
                assertThat(outcome.exitCode()).as(outcome.out()).isZero();
            }
            eventually().until(() -> flink.calls("QueryCreateInstancePrice") > 0);
            eventually()
                    .untilAsserted(() -> assertThat(hec.indexed())
                            .anyMatch(event -> event.path("sourcetype").asText().equals("bactrian:journal"))
                            .anyMatch(event -> event.path("event").has("seq")));
        }
        assertThat(oss.bucket(OssSandbox.BUCKET).orElseThrow().keys()).contains("app/hello.txt");
        assertThat(flink.orders()).isEmpty();
        assertThat(cli.run("rules", "test", folder.resolve("rules/mask.yaml").toString())
                        .exitCode())
                .isZero();
    }
}
