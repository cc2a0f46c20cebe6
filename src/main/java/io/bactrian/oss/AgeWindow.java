package io.bactrian.oss;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bactrian.core.Json;
import io.bactrian.files.PrivateFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Which files {@code maxAge} holds back: those from before its limit that an earlier run has already met. A renamed
 * file keeps its old time, so a file that is new under its path always counts.
 */
final class AgeWindow {
    // File times can be this coarse.
    private static final Duration SLACK = Duration.ofSeconds(2);

    /**
     * What the earlier runs left.
     *
     * @param allFilesNoted whether the ledger has every file that they met; null if they did not note old files at all
     */
    private record Mark(
            int version, String doneUntil, @Nullable Boolean allFilesNoted) {}

    private final Path file;
    private final Instant started;
    private final Optional<Instant> doneUntil;
    private final Optional<Instant> start;
    private @Nullable Boolean allFilesNoted = false;

    AgeWindow(Run run, Instant now) {
        // A run with other patterns says nothing about the files that these ones choose.
        String patterns = UUID.nameUUIDFromBytes(
                        run.settings().filter().identity().getBytes(UTF_8))
                .toString();
        file = run.stateFolder().resolve("window-" + patterns + ".json");
        started = now;
        Optional<Mark> mark = read(file);
        doneUntil = mark.map(found -> Instant.parse(found.doneUntil()));
        if (mark.isPresent()) {
            allFilesNoted = mark.get().allFilesNoted();
        }
        start = Optional.ofNullable(run.settings().maxAge()).map(age -> start(now, age, doneUntil));
    }

    static Instant start(Instant now, Duration maxAge, Optional<Instant> doneUntil) {
        Instant byAge = now.minus(maxAge);
        return doneUntil.filter(byAge::isAfter).orElse(byAge);
    }

    Optional<Instant> start() {
        return start;
    }

    /** Without a ledger every file would pass for new. */
    void ledgerLost() {
        allFilesNoted = false;
    }

    boolean excludes(LocalFile local, Ledger.@Nullable Entry known) {
        if (start.isEmpty() || !local.stamp().modified().isBefore(start.get())) {
            return false;
        }
        if (known != null) {
            return known.describes(local);
        }
        // A rename moves the change time, which is all there is to go by where old files were not noted.
        return allFilesNoted == null
                ? Instant.EPOCH.plusNanos(local.stamp().changedNanos()).isBefore(doneUntil.orElseThrow())
                : !allFilesNoted;
    }

    /** Pins the start until a run succeeds, so that no file slides out while runs fail or are killed. */
    void pin() throws IOException {
        if (start.isPresent()) {
            write(allFilesNoted == null ? doneUntil.orElseThrow() : start.get());
        }
    }

    /** Records a run that met every file, whether or not each upload worked. */
    void walked(boolean success) throws IOException {
        allFilesNoted = true;
        if (success) {
            write(started.minus(SLACK));
        } else {
            pin();
        }
    }

    private void write(Instant until) throws IOException {
        PrivateFiles.write(file, (Json.write(new Mark(1, until.toString(), allFilesNoted)) + "\n").getBytes(UTF_8));
    }

    private static Optional<Mark> read(Path file) {
        try {
            Mark mark = Json.MAPPER.readValue(file.toFile(), Mark.class);
            var unused = Instant.parse(String.valueOf(mark.doneUntil()));
            return Optional.of(mark);
        } catch (IOException | DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
