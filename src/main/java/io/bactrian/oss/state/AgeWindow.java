package io.bactrian.oss.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bactrian.files.StateFile;
import io.bactrian.oss.plan.AgeLimit;
import io.bactrian.oss.plan.OssSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** How far back {@code maxAge} reaches for one set of patterns: at least to the last run that left nothing undone. */
public final class AgeWindow {
    private static final StateFile<Mark> FILE =
            StateFile.of(Mark.class, 1, "Delete it.").requiring("done_until");
    // File times can be this coarse.
    private static final Duration SLACK = Duration.ofSeconds(2);

    /**
     * What the earlier runs left.
     *
     * @param allFilesNoted whether the ledger has every file that they met; null if they did not note old files at all
     */
    private record Mark(String doneUntil, @Nullable Boolean allFilesNoted) {
        Mark {
            var unused = Instant.parse(doneUntil);
        }

        Instant until() {
            return Instant.parse(doneUntil);
        }
    }

    private final Path file;
    private final Instant started;
    private final Optional<Mark> earlier;
    private final Optional<Instant> start;

    public AgeWindow(Path stateFolder, OssSettings settings, Instant now) {
        // A run with other patterns says nothing about the files that these ones choose.
        file = stateFolder.resolve(
                "window-" + UUID.nameUUIDFromBytes(settings.filter().identity().getBytes(UTF_8)) + ".json");
        started = now;
        earlier = FILE.readUnlessDamaged(file);
        start = Optional.ofNullable(settings.maxAge())
                .map(now::minus)
                .map(byAge -> earlier.map(Mark::until).filter(byAge::isAfter).orElse(byAge));
    }

    public Optional<Instant> start() {
        return start;
    }

    /** Without a ledger every file would pass for new, so none does. */
    public AgeLimit limit(boolean hasLedger) {
        Instant arrivalsFrom = earlier.filter(mark -> hasLedger && !Boolean.FALSE.equals(mark.allFilesNoted()))
                .map(mark -> mark.allFilesNoted() == null ? mark.until() : Instant.MIN)
                .orElse(Instant.MAX);
        return start.map(from -> new AgeLimit(from, arrivalsFrom)).orElse(AgeLimit.NONE);
    }

    /** Pins the start until a run succeeds, so that no file slides out while runs fail or are killed. */
    public void pin() {
        Boolean noted = earlier.isPresent() ? earlier.get().allFilesNoted() : Boolean.FALSE;
        if (start.isPresent() && noted != null) {
            FILE.write(file, new Mark(start.get().toString(), noted));
        }
    }

    /** Records a run that met every file, whether or not each upload worked. */
    public void walked(boolean success) {
        (success ? Optional.of(started.minus(SLACK)) : start)
                .ifPresent(until -> FILE.write(file, new Mark(until.toString(), true)));
    }
}
