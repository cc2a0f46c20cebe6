package io.bactrian.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import io.bactrian.files.PrivateFiles;
import io.bactrian.runtime.run.LogPruner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoggingTest {
    @ParameterizedTest
    @ValueSource(strings = {"plain", "100% (new) %d{x}"})
    void aLogRotatesThroughFivePrivateFiles(String name, @TempDir Path temporary) throws IOException {
        Path folder = temporary.resolve(name);
        Path file = folder.resolve("run-1.log");
        PrivateFiles.open(file).close();
        LoggerContext logging = new LoggerContext();
        logging.setMDCAdapter(new LogbackMDCAdapter());
        Logging.attachFile(logging, file, 1);

        IntStream.rangeClosed(1, 8).forEach(line -> logging.getLogger("test").warn("line {}", line));
        logging.stop();

        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files.sorted())
                    .allMatch(kept -> isPrivate(kept), "private")
                    .map(kept ->
                            kept.getFileName() + Files.readString(kept).strip().replaceFirst(".*:", ":"))
                    .containsExactly(
                            "run-1.log: line 8",
                            "run-1.log.1: line 7",
                            "run-1.log.2: line 6",
                            "run-1.log.3: line 5",
                            "run-1.log.4: line 4");
        }
    }

    @Test
    void onlyTheLatestFiveEndedProcessesKeepTheirLogs(@TempDir Path folder) throws IOException {
        Path own =
                Files.createFile(folder.resolve("run-" + ProcessHandle.current().pid() + ".log"));
        Files.setLastModifiedTime(own, FileTime.fromMillis(0));
        for (int i = 1; i <= 7; i++) {
            // No system gives out such a process id.
            Path ended = Files.createFile(folder.resolve("run-200000000" + i + ".log"));
            Files.setLastModifiedTime(ended, FileTime.fromMillis(i * 10_000L));
        }

        LogPruner.prune(folder);

        assertThat(folder.toFile().list())
                .hasSize(6)
                .contains(own.getFileName().toString())
                .doesNotContain("run-2000000001.log", "run-2000000002.log");
    }

    private static boolean isPrivate(Path file) {
        try {
            return PosixFilePermissions.toString(Files.getPosixFilePermissions(file))
                    .equals("rw-------");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
