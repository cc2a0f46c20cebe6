package io.bactrian.released;

import static io.bactrian.testing.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import io.bactrian.runtime.RouteRunner;
import io.bactrian.runtime.SourceFile;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.sandbox.oss.OssSandbox;
import io.bactrian.sandbox.sls.AuditLogs;
import io.bactrian.sandbox.sls.Logstore;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Cloud;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Copies of the release's examples and starter routes pass {@code validate}, and do their work. */
class ReleasedRoutesTest {
    private static final Path EXAMPLES = Listing.FOLDER.resolve("examples");
    private static final Path INDEXES = EXAMPLES.resolve("index/indexes").toAbsolutePath();
    private static final String TOKEN = "camel.component.hec.token={{env:SPLUNK_HEC_TOKEN}}\n";

    @TempDir
    Path folder;

    private Cloud cloud;

    @BeforeEach
    void start() throws IOException {
        cloud = new Cloud();
    }

    @AfterEach
    void stop() {
        cloud.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"audit-to-splunk.yaml", "filter.yaml", "filter-batch.yaml", "mask.xml"})
    void forwardExample(String name) throws Exception {
        Logstore store = cloud.sls.createLogstore(SlsSandbox.PROJECT, "short", 1);
        new AuditLogs(3).write(store, 100);
        cloud.variables.put("SLS_LOGSTORE", store.name());
        cloud.hec.token(HecSandbox.TOKEN).useAck(name.startsWith("audit"));
        RouteRunner runner = validateAndRun(TOKEN, examples("forward/" + name));
        try (runner) {
            eventually()
                    .until(() -> store.hasGroup(SlsSandbox.GROUP)
                            && store.group(SlsSandbox.GROUP).isCaughtUp());
        }
        List<JsonNode> events = cloud.hec.indexed();
        if (name.startsWith("filter")) {
            assertThat(events)
                    .isNotEmpty()
                    .noneMatch(event -> event.at("/event/status").asInt() == 200);
        } else if (name.startsWith("mask")) {
            assertThat(events)
                    .hasSize(100)
                    .allMatch(event -> event.at("/event/source_ip").asText().equals("masked"));
        } else {
            assertThat(events)
                    .hasSize(100)
                    .allMatch(event -> event.path("sourcetype").asText().equals("aliyun:actiontrail"));
        }
    }

    @Test
    void theOtherJobsExamples() throws Exception {
        Path logs = Files.createDirectory(folder.resolve("logs"));
        Path exports = Files.createDirectory(folder.resolve("exports"));
        Files.writeString(logs.resolve("shop.log"), "opened");
        Files.writeString(exports.resolve("orders.csv"), "1,100");
        String properties = """
                logs.folder=%s
                exports.folder=%s
                reports.folder=%s
                indexes.folder=%s
                flink.reportTo=file:%3$s?fileName=lifecycle.txt
                """.formatted(logs, exports, folder.resolve("reports"), INDEXES);
        List<SourceFile> routes = examples(
                "oss/nightly.yaml",
                "oss/watch.yaml",
                "oss/weekly-verify.xml",
                "index/add-field.xml",
                "index/drift-report.yaml",
                "dataworks/nightly.yaml",
                "dataworks/failed-runs.xml",
                "flink/lifecycle.yaml",
                "flink/renew.xml");
        try (RouteRunner runner = validateAndRun(properties, routes)) {
            for (String route :
                    List.of("nightly-logs", "weekly-verify", "nightly-deploy", "failed-runs", "flink-renew")) {
                assertThat(Cloud.fire(runner, route)).as(route).matches(run -> run.success());
            }
            eventually().untilAsserted(() -> assertThat(keys()).containsExactly("logs/shop.log", "orders.csv"));
            eventually().until(() -> liveIndex().path("keys").has("latency_ms"));
            Cloud.fire(runner, "morning-drift");
            eventually()
                    .untilAsserted(() -> assertThat(folder.resolve("reports"))
                            .isDirectoryContaining("glob:**/drift-*.json")
                            .isDirectoryContaining("glob:**/verify-*.json"));
            eventually()
                    .untilAsserted(() ->
                            assertThat(folder.resolve("reports/lifecycle.txt")).hasContent("completed"));
        }
        assertThat(List.of(Cloud.NODE, Cloud.WORKFLOW)).allMatch(cloud.dataworks::isOnline);
        assertThat(cloud.flink.calls("RenewInstance")).isEqualTo(1);
    }

    @Test
    void theStarterWithEverythingSwitchedOn() throws Exception {
        Files.writeString(Files.createDirectory(folder.resolve("app")).resolve("app.log"), "started");
        Files.writeString(
                Files.createDirectory(folder.resolve("releases")).resolve("orders.yaml"),
                "objectIds: [\"" + Cloud.NODE + "\"]");
        Files.copy(
                EXAMPLES.resolve("flink/requests/analytics.yaml"),
                Files.createDirectory(folder.resolve("flink")).resolve("analytics.yaml"));
        Files.writeString(
                Files.createDirectories(folder.resolve("indexes/sandbox")).resolve("audit.yaml"),
                Files.readString(INDEXES.resolve("sandbox/audit.yaml")));
        cloud.sls.createLogstore("my-project", "audit", 1).append(0, new AuditLogs(3).next(10));
        cloud.command(folder, "sls delete-index --project sandbox --logstore audit --confirm");
        List<SourceFile> routes = new ArrayList<>();
        try (Stream<Path> files = Files.list(Listing.FOLDER.resolve("starter/routes"))) {
            for (Path file : files.toList()) {
                routes.add(new SourceFile(
                        file.getFileName().toString(),
                        Files.readString(file)
                                .replaceAll("(?m)^# ", "")
                                .replace("https://splunk.example.com:8088", cloud.hec.url())
                                .replace("/var/log/app", folder + "/app")
                                .replaceAll("value: (releases|flink|indexes)\\b", "value: " + folder + "/$1")));
            }
        }
        String properties = Files.readString(Listing.FOLDER.resolve("starter/application.properties"));
        try (RouteRunner runner = validateAndRun(properties, routes)) {
            eventually().until(() -> liveIndex().path("keys").has("request"));
            eventually()
                    .untilAsserted(() -> assertThat(folder.resolve("releases/done/orders.yaml"))
                            .exists());
            for (String route : List.of("nightly-upload", "index-drift", "nightly-deploy", "flink-stock")) {
                assertThat(Cloud.fire(runner, route)).as(route).matches(run -> run.success());
            }
            eventually().until(() -> cloud.flink.calls("QueryCreateInstancePrice") > 0);
            eventually()
                    .untilAsserted(() -> assertThat(cloud.hec.indexed())
                            .anyMatch(event -> event.path("sourcetype").asText().equals("bactrian:journal"))
                            .filteredOn(event -> event.path("index").asText().equals("main"))
                            .hasSize(10));
        }
        assertThat(keys()).containsExactly("app/app.log");
        assertThat(cloud.dataworks.isOnline(Cloud.WORKFLOW)).isTrue();
        assertThat(cloud.flink.orders()).as("orders, with confirm off").isEmpty();
    }

    private RouteRunner validateAndRun(String properties, List<SourceFile> routes) throws Exception {
        Path files = Files.createDirectory(folder.resolve("routes"));
        for (SourceFile route : routes) {
            Files.writeString(files.resolve(route.name()), route.text());
        }
        Path config = Files.writeString(folder.resolve("application.properties"), properties);
        Cli.Outcome validation = cloud.command(folder, "validate --routes " + files + " --config " + config);
        assertThat(validation.exitCode()).as(validation.out()).isZero();
        return cloud.run(folder, properties, routes.toArray(SourceFile[]::new));
    }

    private static List<SourceFile> examples(String... names) throws IOException {
        List<SourceFile> routes = new ArrayList<>();
        for (String name : names) {
            routes.add(new SourceFile(name.replace('/', '-'), Files.readString(EXAMPLES.resolve(name))));
        }
        return routes;
    }

    private List<String> keys() {
        return cloud.oss.bucket(OssSandbox.BUCKET).orElseThrow().keys();
    }

    private JsonNode liveIndex() {
        return cloud.sls
                .indexes()
                .of(cloud.sls.logstore(SlsSandbox.PROJECT, SlsSandbox.LOGSTORE))
                .orElseGet(Json::object);
    }
}
