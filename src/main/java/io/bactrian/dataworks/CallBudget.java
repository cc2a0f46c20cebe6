package io.bactrian.dataworks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.files.DataDir;
import io.bactrian.files.FolderLock;
import io.bactrian.files.PrivateFiles;
import io.bactrian.monitor.JobMonitor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts calls by the day, across the processes that share a data folder, and keeps them within the budget. */
final class CallBudget {
    private static final Logger LOG = LoggerFactory.getLogger(CallBudget.class);

    private final Path file;
    private final int limit;
    private final ZoneId zone;
    private final Time time;
    private final JobMonitor job;
    private int spent;

    CallBudget(DataDir data, Settings settings, Time time, JobMonitor job) {
        this.file = data.state().resolve("dataworks").resolve("calls.json");
        this.limit = settings.dailyBudget();
        this.zone = settings.window().zone();
        this.time = time;
        this.job = job;
    }

    /** Counts a call that is about to be sent, or throws {@link Postponed}. */
    void spend(String action) {
        try {
            FolderLock lock = FolderLock.acquire(file.resolveSibling("calls.lock"));
            try (lock) {
                int calls = requireRoom() + 1;
                ObjectNode count = Json.object()
                        .put("version", 1)
                        .put("day", day().toString())
                        .put("calls", calls);
                PrivateFiles.write(file, count.toString().getBytes(UTF_8));
                job.set(DataWorksFigures.CALLS_TODAY, Map.of(), calls);
            }
        } catch (IOException e) {
            if (limit > 0) {
                throw StateStore.unusable(file, e);
            }
            LOG.debug("The day's calls cannot be counted", e);
        }
        spent++;
        job.add(DataWorksFigures.CALLS, Map.of("action", action), 1);
    }

    private int requireRoom() {
        int calls = today();
        if (limit > 0 && calls >= limit) {
            throw new Postponed(
                    "DailyBudgetSpent",
                    "The daily budget of " + limit + " DataWorks calls is spent.",
                    "Wait for midnight in " + zone + ", or raise --daily-budget (in a route, dailyBudget).",
                    day().plusDays(1).atStartOfDay(zone).toInstant().toEpochMilli());
        }
        return calls;
    }

    /** The calls counted through this object. */
    int spent() {
        return spent;
    }

    int today() {
        try {
            return Json.tryParse(Files.readString(file))
                    .filter(count -> count.path("day").asText().equals(day().toString()))
                    .map(count -> count.path("calls").asInt())
                    .orElse(0);
        } catch (IOException e) {
            return 0;
        }
    }

    private LocalDate day() {
        return LocalDate.ofInstant(Instant.ofEpochMilli(time.now()), zone);
    }
}
