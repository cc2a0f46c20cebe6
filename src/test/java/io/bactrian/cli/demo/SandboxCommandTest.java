package io.bactrian.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.files.JsonLines;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Launched;
import io.bactrian.testing.Patience;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SandboxCommandTest {
    @TempDir
    Path folder;

    @Test
    void itsVariablesAreAllThatAForwarderNeeds() throws Exception {
        Cli cli = new Cli(folder);
        Files.writeString(
                folder.resolve("own.jsonl"),
                "{\"a\":[\"1\",\"2\"],\"n\":{\"b\":1.50},\"__topic__\":\"own\",\"__tag__:t\":\"v\",\"__time__\":5.25}");
        try (Launched sandbox = cli.launch(
                "sandbox",
                "--logs",
                "249",
                "--logs-file",
                "own.jsonl",
                "--project",
                "mine",
                "--events",
                "events.jsonl")) {
            Patience.eventually().until(() -> sandbox.out().contains("unset "));
            assertThat(folder.resolve("data/sandbox.env")).hasContent(sandbox.out());
            Map<String, String> variables = sourced(folder.resolve("data/sandbox.env"));
            assertThat(variables)
                    .containsEntry("SLS_PROJECT", "mine")
                    .containsKeys(
                            "OSS_ENDPOINT", "DATAWORKS_ENDPOINT", "FLINK_ENDPOINT", "ALIBABA_CLOUD_ACCESS_KEY_ID");

            try (Launched forward = cli.with(variables).launch("forward", "--until-caught-up")) {
                assertThat(forward.finish().exitCode()).as(forward.err()).isZero();
            }

            Cli.Outcome stopped = sandbox.terminate();
            assertThat(stopped.exitCode()).isZero();
            assertThat(folder.resolve("data/sandbox.env")).doesNotExist();
            assertThat(stopped.err()).contains("HEC received {");
            assertThat(stopped.out()).contains("\"events_received\":250");
            assertThat(JsonLines.read(folder.resolve("events.jsonl")))
                    .hasSize(250)
                    .map(envelope -> envelope.at("/event/__topic__").asText())
                    .contains("own", "actiontrail_audit_event", "waf_access_log", "flow_log");
            assertThat(Files.readAllLines(folder.resolve("events.jsonl")))
                    .contains("{\"event\":{\"a\":[\"1\",\"2\"],\"n\":\"{\\\"b\\\":1.50}\",\"__topic__\":\"own\","
                            + "\"__source__\":\"\",\"__tag__:t\":\"v\"},\"time\":5.25}");
        }
    }

    @Test
    void aBusyPortIsNamed() throws Exception {
        try (HecSandbox other = new HecSandbox()) {
            other.start(0);
            Cli.Outcome outcome = new Cli(folder).run("sandbox", "--port", String.valueOf(other.port()));

            assertThat(outcome.at("/error/code")).isEqualTo("CannotListen");
            assertThat(outcome.at("/error/message")).contains("port " + other.port());
        }
    }

    @ParameterizedTest
    @CsvSource({"--shards,0", "--logs,-1", "--port,70000", "--project,Not A Name"})
    void badFlagsAreRefused(String flag, String value) {
        Cli.Outcome outcome = new Cli(folder).run("sandbox", flag, value);

        assertThat(outcome.at("/error/code")).isEqualTo("InvalidParameter");
        assertThat(outcome.at("/error/message")).contains(value);
    }

    private static Map<String, String> sourced(Path file) throws IOException {
        ProcessBuilder shell =
                new ProcessBuilder("/bin/sh", "-c", ". " + ShellExports.quote(file.toString()) + " && env");
        shell.environment().keySet().retainAll(Set.of("PATH"));
        return new String(shell.start().getInputStream().readAllBytes(), UTF_8)
                .lines()
                .map(line -> line.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }
}
