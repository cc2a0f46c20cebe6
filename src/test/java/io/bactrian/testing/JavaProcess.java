package io.bactrian.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A test class's {@code main} in a process of its own. Closing it sends SIGKILL. */
public final class JavaProcess implements AutoCloseable {
    private final Process process;
    private final BufferedReader output;

    public JavaProcess(Class<?> main, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(arguments));
        process = new ProcessBuilder(command).redirectErrorStream(true).start();
        output = process.inputReader(UTF_8);
    }

    /** Waits until the process prints this line. */
    public void awaitLine(String wanted) {
        assertThat(output.lines().filter(wanted::equals).findFirst())
                .as("the process prints " + wanted)
                .isPresent();
    }

    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
