package io.bactrian.schedule;

import io.bactrian.core.Failure;
import io.bactrian.core.Secrets;
import io.bactrian.files.DataDir;
import io.bactrian.files.StateFile;
import io.bactrian.monitor.JobMonitor.Run;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a schedule remembers between processes: up to when it has run, and how its last run ended. */
final class ScheduleState {
    private static final Logger LOG = LoggerFactory.getLogger(ScheduleState.class);
    private static final StateFile<Stored> FILE =
            StateFile.of(Stored.class, 1, "Remove it.").requiring("schedule", "time_zone", "done_until");

    record Stored(
            String route,
            String schedule,
            String timeZone,
            String doneUntil,
            @Nullable StoredRun lastRun) {}

    record StoredRun(@Nullable String time, String status, boolean success, String message) {}

    private final Path file;
    private final String routeId;
    private final Timetable timetable;

    ScheduleState(DataDir data, String routeId, Timetable timetable) {
        this.file = data.state().resolve("schedules").resolve(DataDir.fileName(routeId) + ".json");
        this.routeId = routeId;
        this.timetable = timetable;
    }

    /** Empty for a new or changed schedule, which has missed nothing. */
    Optional<Instant> doneUntil() {
        return FILE.readUnlessDamaged(file)
                .filter(stored -> stored.schedule().equals(timetable.expression())
                        && stored.timeZone().equals(timetable.zone().getId()))
                .flatMap(stored -> instant(stored.doneUntil()));
    }

    Optional<Run> lastRun() {
        return FILE.readUnlessDamaged(file)
                .map(Stored::lastRun)
                .flatMap(run ->
                        instant(run.time()).map(time -> new Run(time, run.status(), run.success(), run.message())));
    }

    /** A job is worth more than this record of it, so a failure to save only warns. */
    void save(Instant doneUntil, Optional<Run> lastRun) {
        StoredRun run = lastRun.map(last -> new StoredRun(
                        last.time().toString(), last.status(), last.success(), Secrets.redact(last.message())))
                .orElse(null);
        try {
            FILE.write(
                    file,
                    new Stored(routeId, timetable.expression(), timetable.zone().getId(), doneUntil.toString(), run));
        } catch (Failure e) {
            LOG.warn("Route {}: the next start may misjudge what it missed. {}", routeId, e.explain());
        }
    }

    private static Optional<Instant> instant(@Nullable String text) {
        try {
            return Optional.ofNullable(text).map(Instant::parse);
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
