package io.bactrian.oss;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.files.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.UUID;

/** How far back {@code maxAge} reaches: at least to the last run that left nothing undone. */
final class AgeWindow {
    // File times can be this coarse.
    private static final Duration SLACK = Duration.ofSeconds(2);

    private final Path file;
    private final Instant started;
    private final Optional<Instant> start;

    AgeWindow(Run run, Instant now) {
        // A run with other patterns says nothing about the files that these ones choose.
        String patterns = UUID.nameUUIDFromBytes(
                        run.settings().filter().identity().getBytes(UTF_8))
                .toString();
        file = run.stateFolder().resolve("window-" + patterns + ".json");
        started = now;
        start = Optional.ofNullable(run.settings().maxAge()).map(age -> start(now, age, read(file)));
    }

    static Instant start(Instant now, Duration maxAge, Optional<Instant> doneUntil) {
        Instant byAge = now.minus(maxAge);
        return doneUntil.filter(byAge::isAfter).orElse(byAge);
    }

    Optional<Instant> start() {
        return start;
    }

    boolean excludes(LocalFile file) {
        return start.isPresent() && file.stamp().modified().isBefore(start.get());
    }

    /** Pins the start until a run succeeds, so that no file slides out while runs fail or are killed. */
    void pin() throws IOException {
        if (start.isPresent()) {
            write(start.get());
        }
    }

    void succeeded() throws IOException {
        write(started.minus(SLACK));
    }

    private void write(Instant doneUntil) throws IOException {
        ObjectNode json = Json.object().put("version", 1).put("done_until", doneUntil.toString());
        PrivateFiles.write(file, (json + "\n").getBytes(UTF_8));
    }

    private static Optional<Instant> read(Path file) {
        try {
            return Json.tryParse(Files.readString(file))
                    .map(json -> Instant.parse(json.path("done_until").asText()));
        } catch (IOException | DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
