package io.bactrian.cli.desk;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.sandbox.SandboxService;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.sandbox.sls.Logstore;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.testing.Cli;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeskCommandsTest {
    private static final String ROUTE_YAML = """
            # 每天的问候
            - route:
                id: 问候
                from:
                  uri: crontab:hello
                  parameters: {schedule: "{{when}}", timeZone: Asia/Shanghai}
                  steps:
                    - log: 你好
            """;
    private static final String ROUTE_XML = """
            <?xml version="1.0" encoding="UTF-8"?>
            <!-- 每天的问候 -->
            <route id="问候">
              <from uri="crontab:hello?schedule={{when}}&amp;timeZone=Asia/Shanghai"/>
              <log message="你好"/>
            </route>
            """;

    @TempDir
    Path temporary;

    private Path folder;
    private Cli cli;

    @BeforeEach
    void makeFolder() throws IOException {
        folder = Files.createDirectories(temporary.resolve("my routes (新)/routes"))
                .getParent();
        Files.writeString(folder.resolve("application.properties"), "when=0 3 1 1 *");
        cli = new Cli(folder);
    }

    @Test
    void initWritesEveryJobSwitchedOffAndOverwritesNothing() throws IOException {
        Files.delete(folder.resolve("application.properties"));
        Files.writeString(folder.resolve("routes/oss.yaml"), "# mine");
        Cli.Outcome first = cli.run("init", folder.toString());
        assertThat(first.json().at("/data/written"))
                .map(JsonNode::asText)
                .contains(
                        "application.properties",
                        "routes/forward.yaml",
                        "routes/index.yaml",
                        "routes/dataworks.yaml",
                        "routes/flink.yaml");
        assertThat(folder.resolve("routes/oss.yaml")).hasContent("# mine");
        assertThat(Files.readAllLines(folder.resolve("application.properties")))
                .contains("camel.component.aliyun-flink.scope=create-query");
        assertThat(run("validate").json().get("data")).hasToString("{\"routes\":[],\"problems\":[]}");
        assertThat(cli.run("init", folder.toString()).at("/status")).isEqualTo("unchanged");
    }

    @Test
    void initSaysSoWhenAFileIsInTheWay() {
        Cli.Outcome outcome =
                cli.run("init", folder.resolve("application.properties").toString());
        assertThat(outcome.at("/error/code")).isEqualTo("UnwritableFolder");
    }

    @ParameterizedTest
    @CsvSource({
        "a.yaml, UTF-8, false",
        "a.YML, UTF-8, true",
        "a.b.yml, UTF-16LE, true",
        "a.yaml, UTF-16BE, false",
        "a.xml, UTF-8, true",
        "a.xml, UTF-16LE, true"
    })
    void filesAsPeopleSaveThemBehaveAsCleanOnes(String name, Charset charset, boolean byteOrderMark)
            throws IOException {
        UnaryOperator<String> windows = text -> (byteOrderMark ? "\uFEFF" : "") + text.replace("\n", "\r\n");
        Files.writeString(
                folder.resolve("routes").resolve(name),
                windows.apply(name.endsWith("xml") ? ROUTE_XML : ROUTE_YAML),
                charset);
        Files.writeString(
                folder.resolve("application.properties"), windows.apply("when = 0 3 1 1 * \n# 时间\n"), charset);
        for (String leftover :
                List.of(name + "~", name + ".bak", "." + name + ".swp", ".#" + name, "._" + name, "~$" + name)) {
            Files.writeString(folder.resolve("routes").resolve(leftover), "not a route");
        }
        Cli.Outcome outcome = run("validate");
        assertThat(outcome.json().at("/data/problems")).as(outcome.out()).isEmpty();
        assertThat(outcome.at("/data/routes/0/id")).isEqualTo("问候");
        assertThat(outcome.json().at("/data/routes/0/next_runs"))
                .hasSize(3)
                .allMatch(time -> time.asText().endsWith("-01-01T03:00:00+08:00"));
    }

    @Test
    void aFileThatCannotBeReadIsNamedWithTheCause() throws IOException {
        Files.writeString(folder.resolve("routes/gbk.yaml"), "\n" + ROUTE_YAML, Charset.forName("GBK"));
        Files.writeString(folder.resolve("routes/notepad.yaml.txt"), ROUTE_YAML);
        cli.onTerminal();
        Cli.Outcome outcome = run("validate");
        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.out()).contains("gbk.yaml:2: error: This is not UTF-8", "GBK", "notepad.yaml.txt: warning");
        assertThat(cli.run("validate", "--routes", folder.resolve("absent").toString())
                        .out())
                .contains("absent: no such file");
    }

    @Test
    void runStartsNothingWhileAnyFileHasAnError() throws IOException {
        Files.writeString(folder.resolve("routes/a.yaml"), ROUTE_YAML);
        Files.writeString(folder.resolve("routes/b.yaml"), "- templatedRoute: {routeTemplateRef: oss-synk}");
        Cli.Outcome outcome = run("run");
        assertThat(outcome.at("/error/message")).contains("b.yaml:1: There is no template");
        assertThat(cli.data().root()).doesNotExist();
    }

    @Test
    void doctorChecksEachJobWithReadsAndGivesRemedies() throws IOException {
        try (SlsSandbox sls = new SlsSandbox();
                HecSandbox hec = new HecSandbox()) {
            sls.start(0);
            hec.start(0);
            Logstore logstore = sls.createLogstore("shop", "audit", 1);
            Files.writeString(folder.resolve("routes/a.yaml"), """
                    - templatedRoute:
                        routeTemplateRef: sls-to-splunk
                        parameters: [{name: project, value: shop}, {name: logstore, value: audit}, {name: url, value: "%s"}]
                    """.formatted(hec.url()));
            Files.writeString(folder.resolve("application.properties"), "camel.component.hec.token={{env:MY_TOKEN}}");
            cli.with(Map.of("SLS_ENDPOINT", sls.url()));

            assertThat(run("validate").exitCode()).isZero();
            assertThat(run("doctor").at("/error/message")).contains("does not set MY_TOKEN");
            assertThat(sls.calls() + hec.calls()).isZero();

            cli.with(Map.of("MY_TOKEN", HecSandbox.TOKEN));
            Cli.Outcome sound = run("doctor");
            assertThat(sound.exitCode()).as(sound.out()).isZero();
            assertThat(sound.json().findValuesAsText("check")).contains("credentials", "logstore");
            assertThat(logstore.groups()).isEmpty();
            assertThat(hec.indexedCount()).isZero();

            sls.deny("ListShards");
            cli.with(Map.of("MY_TOKEN", "planted-wrong-token")).onTerminal();
            Cli.Outcome broken = run("doctor");
            assertThat(broken.exitCode()).isEqualTo(1);
            assertThat(broken.out())
                    .contains("log:ListShards", "2 of")
                    .doesNotContain("planted", SandboxService.SECRET_KEY);
        }
    }

    private Cli.Outcome run(String command) {
        return cli.run(
                command,
                "--config",
                folder.resolve("application.properties").toString(),
                "--routes",
                folder.resolve("routes").toString());
    }
}
