package io.bactrian.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bactrian.core.Json;
import io.bactrian.files.DataDir;
import io.bactrian.files.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A file in the data folder that tells `status` where a running console listens.
 *
 * @param certificate the PEM file that the console presents, when it serves HTTPS
 */
public record Announcement(
        int version, long pid, String url, @Nullable String certificate) {
    private static final Logger LOG = LoggerFactory.getLogger(Announcement.class);
    private static final int VERSION = 1;

    /** The consoles of the processes that run on this data folder. */
    public static List<Announcement> running(DataDir data) {
        return files(data).stream()
                .flatMap(file -> read(file).stream())
                .filter(Announcement::isAlive)
                .toList();
    }

    /** Writes this process's file, and returns what removes it. The console works without one. */
    static AutoCloseable publish(DataDir data, String url, @Nullable Path certificate) {
        Announcement own = new Announcement(
                VERSION,
                ProcessHandle.current().pid(),
                url,
                certificate == null ? null : certificate.toAbsolutePath().toString());
        Path file = folder(data).resolve(DataDir.fileName(url) + ".json");
        try {
            for (Path other : files(data)) {
                if (read(other).filter(announced -> !announced.isAlive()).isPresent()) {
                    Files.deleteIfExists(other);
                }
            }
            PrivateFiles.write(file, Json.write(own).getBytes(UTF_8));
        } catch (IOException e) {
            LOG.warn("`status` will need --url, because the console's address was not stored", e);
            return () -> {};
        }
        return () -> Files.deleteIfExists(file);
    }

    private boolean isAlive() {
        return ProcessHandle.of(pid).isPresent();
    }

    private static Path folder(DataDir data) {
        return data.state().resolve("consoles");
    }

    private static List<Path> files(DataDir data) {
        try (Stream<Path> files = Files.list(folder(data))) {
            return files.filter(file -> file.toString().endsWith(".json"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            LOG.debug("No console is announced", e);
            return List.of();
        }
    }

    private static Optional<Announcement> read(Path file) {
        try {
            return Optional.ofNullable(Json.MAPPER.readValue(file.toFile(), Announcement.class))
                    .filter(announced -> announced.version == VERSION && announced.url != null);
        } catch (IOException e) {
            LOG.debug("Passing over {}", file, e);
            return Optional.empty();
        }
    }
}
