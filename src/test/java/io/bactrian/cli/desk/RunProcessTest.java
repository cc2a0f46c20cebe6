package io.bactrian.cli.desk;

import static io.bactrian.testing.Patience.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.sandbox.sls.LogGroupBuilder;
import io.bactrian.sandbox.sls.Logstore;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Launched;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code run} as a process, with a real forwarder. */
class RunProcessTest {
    private static final String TOKEN = "planted-{{token}}+#1";
    private static final String ROUTES = """
            - templatedRoute:
                routeTemplateRef: sls-to-splunk
                routeId: audit
                parameters:
                  - {name: project, value: shop}
                  - {name: logstore, value: audit}
                  - {name: url, value: "%s"}
                  - {name: %s, value: %s}
            - route:
                id: leaky
                from:
                  uri: timer:once?repeatCount=1&delay=0
                  steps:
                    - log: "The key is {{env:OTHER_SECRET}}"
                    - throwException: {exceptionType: java.io.IOException, message: "Refused {{env:OTHER_SECRET}}"}
            - route:
                id: unset
                from: {uri: "timer:{{env:NOT_SET}}", steps: [{to: "log:x"}]}
            """;

    @TempDir
    Path folder;

    private final AtomicInteger written = new AtomicInteger();

    @Test
    void aForwarderLosesNothingThroughReloadsAndSigtermAndNoSecretIsWrittenDown() throws Exception {
        try (SlsSandbox sls = new SlsSandbox();
                HecSandbox hec = new HecSandbox()) {
            sls.start(0);
            hec.start(0);
            hec.token(TOKEN);
            Logstore logstore = sls.createLogstore("shop", "audit", 2);
            Path file = Files.createDirectory(folder.resolve("routes")).resolve("jobs.yaml");
            Files.writeString(file, ROUTES.formatted(hec.url(), "source", "before"));
            Files.writeString(folder.resolve("application.properties"), """
                    camel.component.hec.token={{env:HEC}}
                    camel.component.aliyun-sls.heartbeat=1s
                    camel.component.aliyun-oss.secretKey={{env:OF_A_JOB_THAT_IS_OFF}}
                    """);
            Cli cli = new Cli(folder)
                    .with(Map.of("SLS_ENDPOINT", sls.url(), "HEC", TOKEN, "OTHER_SECRET", "planted-other"));
            try (Launched run = cli.launch("run", "--reload", "--no-console", "--verbose")) {
                keepWritingUntil(logstore, () -> hec.indexedCount() > 0);

                Files.writeString(file, ROUTES.formatted(hec.url(), "sorce", "broken"));
                keepWritingUntil(logstore, () -> run.err().contains("the routes go on as they were"));
                assertThat(run.err()).contains("jobs.yaml:8: error", "Did you mean \"source\"?");
                int beforeTheGoodEdit = written.get();
                keepWritingUntil(logstore, () -> hec.indexedCount() > beforeTheGoodEdit);

                Files.writeString(file, ROUTES.formatted(hec.url(), "source", "after"));
                keepWritingUntil(
                        logstore,
                        () -> hec.indexed().stream()
                                .anyMatch(event -> event.path("source").asText().equals("after")));
                Files.move(folder.resolve("routes"), folder.resolve("unmounted"));
                keepWritingUntil(logstore, () -> run.err().contains("Cannot read routes: no such file"));
                eventually().until(() -> hec.indexedCount() >= written.get());
                Cli.Outcome end = run.terminate();

                assertThat(end.exitCode()).isZero();
                assertThat(end.at("/status")).isEqualTo("completed");
                assertThat(hec.indexed())
                        .map(event -> Integer.valueOf(event.at("/event/n").asText()))
                        .containsExactlyInAnyOrderElementsOf(
                                IntStream.range(0, written.get()).boxed().toList());
                assertThat(end.err())
                        .contains("The key is xxxxxx", "Route unset (routes/jobs.yaml:16) cannot start")
                        .doesNotContain("planted", "OF_A_JOB");
            }
            try (Stream<Path> stored = Files.walk(cli.data().root())) {
                assertThat(stored.filter(Files::isRegularFile))
                        .isNotEmpty()
                        .allSatisfy(path -> assertThat(path).content(UTF_8).doesNotContain("planted"));
            }
        }
    }

    private void keepWritingUntil(Logstore logstore, Callable<Boolean> done) {
        eventually().until(() -> {
            int number = written.getAndIncrement();
            logstore.append(number % 2, new LogGroupBuilder().log().field("n", String.valueOf(number)));
            return done.call();
        });
    }
}
