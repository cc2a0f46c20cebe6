package io.bactrian.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.Map;
import java.util.Optional;

/**
 * What a command sees of its process.
 *
 * @param terminal whether a person is watching
 */
public record Invocation(Map<String, String> environment, PrintStream out, PrintStream err, boolean terminal) {

    static Invocation ofThisProcess() {
        return new Invocation(
                System.getenv(),
                new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8),
                new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
                isTerminal());
    }

    /** An environment variable, unless it is unset or blank. */
    public Optional<String> variable(String name) {
        return Optional.ofNullable(environment.get(name)).map(String::strip).filter(value -> !value.isEmpty());
    }

    @SuppressWarnings("SystemConsoleNull") // Both the old and the new meaning are handled.
    private static boolean isTerminal() {
        java.io.Console console = System.console();
        if (console == null || Runtime.version().feature() < 22) {
            return console != null;
        }
        try {
            // From Java 22 there may be a console even when the output is a pipe.
            return (boolean) console.getClass().getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }
}
