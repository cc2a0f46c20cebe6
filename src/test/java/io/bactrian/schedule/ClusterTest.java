package io.bactrian.schedule;

import static io.bactrian.testing.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.files.DataDir;
import io.bactrian.monitor.Diagnosable;
import io.bactrian.monitor.Finding;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.runtime.RouteRunner;
import io.bactrian.runtime.Setup;
import io.bactrian.runtime.SourceFile;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Launched;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.component.mock.MockEndpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes on a real PostgreSQL. Each node appends the time that a run was due to a file of its own. */
class ClusterTest {
    private static final String ROUTE = """
            - route:
                id: deploy
                from:
                  uri: crontab:deploy
                  parameters: {schedule: "* * * * * ?", clustered: true}
                  steps:
                    - setBody: {simple: "${header.CamelCrontabScheduledTime},"}
                    - to: "file:.?fileName=fired&fileExist=Append"
            - route:
                id: folder
                from:
                  uri: crontab:folder?schedule=* * * * * ?
                  steps:
                    - setBody: {constant: x}
                    - to: "file:.?fileName=local"
            """;

    @TempDir
    Path database;

    @TempDir
    Path nodes;

    @Test
    void eachTimeFiresOnceThroughTheLossOfANodeAndARestartOfTheDatabase() throws Exception {
        try (Postgres postgres = new Postgres(database);
                Launched a = launch("a", postgres);
                Launched b = launch("b", postgres)) {
            for (Launched node : List.of(a, b)) {
                eventually()
                        .until(() -> node.err().contains("Route deploy")
                                || !node.process().isAlive());
                assertThat(node.err() + node.out()).contains("Route deploy is started");
            }
            int together = fired().size();
            eventually().until(() -> fired().size() >= together + 4);
            eventually()
                    .untilAsserted(() -> assertThat(List.of(nodes.resolve("a/local"), nodes.resolve("b/local")))
                            .as("a job that is not clustered runs on every node")
                            .allMatch(Files::exists));

            boolean aFiredLast = fired("a").contains(Collections.max(fired()));
            (aFiredLast ? a : b).kill();
            Launched survivor = aFiredLast ? b : a;
            awaitFiringsFromNow();

            postgres.stop();
            eventually().until(() -> survivor.err().contains("The cluster's database cannot be used"));
            postgres.start();
            awaitFiringsFromNow();

            assertThat(fired()).doesNotHaveDuplicates();
            Cli.Outcome end = survivor.terminate();
            assertThat(end.exitCode()).isZero();
            assertThat(end.err()).contains("Route deploy is moving again").doesNotContain(Postgres.PASSWORD);
        }
    }

    @Test
    void aNodeWaitsForItsDatabaseAndTakesNoFiringWhileItsRouteIsStopped() throws Exception {
        String route = """
                - route:
                    id: deploy
                    from:
                      uri: crontab:deploy?schedule=%s&clustered=true
                      steps: [{to: "mock:ran"}]
                """.formatted(Yearly.SCHEDULE);
        try (Postgres postgres = new Postgres(database);
                RouteRunner a = runner("a", route, postgres);
                RouteRunner b = runner("b", route, postgres)) {
            postgres.stop();
            a.start();
            JobMonitor onA = JobBoard.of(a.context()).job("deploy");
            assertThat(onA.holdReasons()).singleElement().asString().contains("database cannot be used");
            postgres.start();
            eventually()
                    .until(() -> onA.holdReasons().isEmpty() && onA.schedule().isPresent());
            assertThat(onA.schedule().orElseThrow().nextRun())
                    .hasValueSatisfying(time -> assertThat(time).isInTheFuture());
            b.start();
            b.context().getRouteController().stopRoute("deploy");

            for (int i = 0; i < 3; i++) {
                onA.schedule().orElseThrow().runNow();
            }
            eventually()
                    .until(() -> a.context()
                                    .getEndpoint("mock:ran", MockEndpoint.class)
                                    .getReceivedCounter()
                            == 3);
            assertThat(JobBoard.of(b.context()).job("deploy").lastRun()).isEmpty();
            assertThat(((Diagnosable) a.context().getRoute("deploy").getEndpoint()).diagnose(false))
                    .singleElement()
                    .extracting(Finding::detail)
                    .asString()
                    .contains("with Quartz's tables");
        }
    }

    @Test
    void aStopsInterruptIsNotTakenForAnOutage() throws Exception {
        try (Postgres postgres = new Postgres(database)) {
            ClusterDatabase cluster = new ClusterDatabase(postgres.url(), "bactrian", Postgres.PASSWORD);
            Thread.currentThread().interrupt();
            try (Connection connection = cluster.connect()) {
                assertThat(connection.isClosed()).isFalse();
            } finally {
                assertThat(Thread.interrupted()).isTrue();
            }
        }
    }

    private void awaitFiringsFromNow() {
        Instant now = Instant.now();
        eventually().until(() -> fired().stream().filter(now::isBefore).count() >= 2);
    }

    private static String properties(Postgres postgres) {
        return """
                camel.component.crontab.jdbcUrl=%s
                camel.component.crontab.jdbcUser=%s
                camel.component.crontab.jdbcPassword={{env:DB_PASSWORD}}
                camel.component.crontab.checkInInterval=1s
                """.formatted(postgres.url(), Postgres.USER);
    }

    private RouteRunner runner(String node, String route, Postgres postgres) {
        Setup setup = Setup.of(
                properties(postgres),
                List.of(new SourceFile("deploy.yaml", route)),
                Map.of("DB_PASSWORD", Postgres.PASSWORD));
        return new RouteRunner(setup, new DataDir(nodes.resolve(node)));
    }

    private Launched launch(String node, Postgres postgres) throws IOException {
        Path folder = nodes.resolve(node);
        Files.writeString(Files.createDirectories(folder.resolve("routes")).resolve("jobs.yaml"), ROUTE);
        Files.writeString(folder.resolve("application.properties"), properties(postgres));
        return new Cli(folder).with(Map.of("DB_PASSWORD", Postgres.PASSWORD)).launch("run", "--no-console");
    }

    private List<Instant> fired() throws IOException {
        return Stream.concat(fired("a").stream(), fired("b").stream()).toList();
    }

    private List<Instant> fired(String node) throws IOException {
        Path file = nodes.resolve(node).resolve("fired");
        return Pattern.compile("([^,]+),")
                .matcher(Files.exists(file) ? Files.readString(file) : "")
                .results()
                .map(time -> Instant.parse(time.group(1)))
                .toList();
    }
}
