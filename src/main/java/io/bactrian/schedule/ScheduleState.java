package io.bactrian.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.core.Secrets;
import io.bactrian.files.DataDir;
import io.bactrian.files.PrivateFiles;
import io.bactrian.monitor.JobMonitor.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a schedule remembers between processes: up to when it has run, and how its last run ended. */
final class ScheduleState {
    private static final Logger LOG = LoggerFactory.getLogger(ScheduleState.class);
    private static final int VERSION = 1;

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
        return read().filter(json -> json.path("schedule").asText().equals(timetable.expression())
                        && json.path("time_zone")
                                .asText()
                                .equals(timetable.zone().getId()))
                .flatMap(json -> instant(json.path("done_until")));
    }

    Optional<Run> lastRun() {
        return read().map(json -> json.path("last_run"))
                .flatMap(run -> instant(run.path("time"))
                        .map(time -> new Run(
                                time,
                                run.path("status").asText(),
                                run.path("success").asBoolean(),
                                run.path("message").asText())));
    }

    /** A job is worth more than this record of it, so a failure to save only warns. */
    void save(Instant doneUntil, Optional<Run> lastRun) {
        ObjectNode json = Json.object()
                .put("version", VERSION)
                .put("route", routeId)
                .put("schedule", timetable.expression())
                .put("time_zone", timetable.zone().getId())
                .put("done_until", doneUntil.toString());
        lastRun.ifPresent(run -> json.putObject("last_run")
                .put("time", run.time().toString())
                .put("status", run.status())
                .put("success", run.success())
                .put("message", Secrets.redact(run.message())));
        try {
            PrivateFiles.write(file, (json + "\n").getBytes(UTF_8));
        } catch (IOException e) {
            LOG.warn(
                    "Route {}: cannot save {}, so the next start may misjudge what it missed: {}",
                    routeId,
                    file,
                    Failure.reason(e));
        }
    }

    private Optional<JsonNode> read() {
        try {
            return Files.exists(file) ? Json.tryParse(Files.readString(file)) : Optional.empty();
        } catch (IOException e) {
            LOG.warn("Route {}: cannot read {}, so a missed run is not made up: {}", routeId, file, Failure.reason(e));
            return Optional.empty();
        }
    }

    private static Optional<Instant> instant(JsonNode text) {
        try {
            return Optional.of(Instant.parse(text.asText()));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
