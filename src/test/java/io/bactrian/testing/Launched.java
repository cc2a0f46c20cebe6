package io.bactrian.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A command in a process of its own, started through the launcher. Closing it kills it. */
public final class Launched implements AutoCloseable {
    private static final Path PROJECT = Path.of("").toAbsolutePath();

    private final Process process;
    private final Path out;
    private final Path err;

    Launched(Path folder, Map<String, String> environment, List<String> arguments) throws IOException {
        // The build that runs the tests has just compiled everything, so the launcher must not start another.
        Files.writeString(PROJECT.resolve("target/built"), "");
        out = Files.createTempFile("bactrian", ".out");
        err = Files.createTempFile("bactrian", ".err");
        List<String> command =
                new ArrayList<>(List.of(PROJECT.resolve("bactrian").toString()));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(environment);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("ALIBABA_CLOUD_ECS_METADATA_DISABLED", "true");
        builder.environment()
                .put(
                        "JAVA_OPTS",
                        "-XX:TieredStopAtLevel=1 -Djdk.net.hosts.file="
                                + PROJECT.resolve("src/test/resources/loopback.hosts") + " "
                                + environment.getOrDefault("JAVA_OPTS", ""));
        process = builder.start();
    }

    public Process process() {
        return process;
    }

    public String out() throws IOException {
        return new String(Files.readAllBytes(out), UTF_8);
    }

    public String err() throws IOException {
        return new String(Files.readAllBytes(err), UTF_8);
    }

    /** Waits for the process to end by itself. */
    public Cli.Outcome finish() throws IOException, InterruptedException {
        assertThat(process.waitFor(3, TimeUnit.MINUTES))
                .as("the process ended; it said:%n%s", err())
                .isTrue();
        return new Cli.Outcome(process.exitValue(), out(), err());
    }

    /** Sends SIGTERM and waits. */
    public Cli.Outcome terminate() throws IOException, InterruptedException {
        process.destroy();
        return finish();
    }

    /** Sends SIGKILL and waits. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() throws IOException {
        kill();
        Files.deleteIfExists(out);
        Files.deleteIfExists(err);
    }
}
