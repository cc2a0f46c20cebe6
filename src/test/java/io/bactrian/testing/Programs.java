package io.bactrian.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** Outside programs that some tests need. */
public final class Programs {
    private static final String REQUIRE_ALL = "bactrian.requireAll";

    private Programs() {}

    /** The first of these names that is on the PATH. Without one the test is {@linkplain #skip skipped}. */
    public static Path require(String... names) {
        return Stream.of(names)
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseGet(() -> skip(names[0] + " is not on the PATH"));
    }

    /** Skips the test and says why, or fails it under {@code -Dbactrian.requireAll=true}. */
    public static <T> T skip(String reason) {
        if (Boolean.getBoolean(REQUIRE_ALL)) {
            return Assertions.fail(reason + ", and " + REQUIRE_ALL + " allows no skipped test");
        }
        // Surefire sends System.err to a file, and this must reach whoever runs the build.
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8).println("Skipping a test: " + reason);
        return Assumptions.abort(reason);
    }

    /** Runs a program to its end. Its two streams are joined in {@code out}. */
    public static Cli.Outcome run(ProcessBuilder program) throws IOException, InterruptedException {
        Process process = program.redirectErrorStream(true).start();
        process.getOutputStream().close();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Cli.Outcome(process.waitFor(), out, "");
    }
}
