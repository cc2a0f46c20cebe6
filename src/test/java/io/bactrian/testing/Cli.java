package io.bactrian.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.cli.Bactrian;
import io.bactrian.cli.Invocation;
import io.bactrian.core.Json;
import io.bactrian.files.DataDir;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs commands as a user does: in this JVM for speed, or through the launcher when the process matters. */
public final class Cli {

    public record Outcome(int exitCode, String out, String err) {
        public JsonNode json() {
            return Json.parse(out);
        }

        /** The text at a JSON pointer into the printed result, such as {@code /error/code}. */
        public String at(String pointer) {
            return json().at(pointer).asText();
        }
    }

    private final Path folder;
    private final Map<String, String> environment = new HashMap<>();
    private boolean terminal;

    /** Commands store their files under {@code folder/data}, and launched ones run in {@code folder}. */
    public Cli(Path folder) {
        this.folder = folder;
    }

    public Cli with(Map<String, String> variables) {
        environment.putAll(variables);
        return this;
    }

    public Cli onTerminal() {
        terminal = true;
        return this;
    }

    public DataDir data() {
        return new DataDir(folder.resolve("data"));
    }

    /** Runs in this JVM, where cloud credentials come from the test run's own environment. */
    public Outcome run(String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        List<String> all = new ArrayList<>(List.of(arguments));
        if (!all.contains("--data-dir")) {
            all.addAll(List.of("--data-dir", data().root().toString()));
        }
        Invocation invocation = new Invocation(
                environment, new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), terminal);
        int code = Bactrian.run(invocation, all.toArray(String[]::new));
        return new Outcome(code, out.toString(UTF_8), err.toString(UTF_8));
    }

    public Launched launch(String... arguments) throws IOException {
        return new Launched(folder, environment, List.of(arguments));
    }
}
