package io.bactrian.change;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.core.Secrets;
import io.bactrian.files.DataDir;
import io.bactrian.files.JsonLines;
import io.bactrian.files.PrivateFiles;
import io.bactrian.monitor.JobBoard;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The record of every attempted write: one line each, in a file per UTC day. */
public final class Journal {
    private static final Logger LOG = LoggerFactory.getLogger(Journal.class);
    private static final int VERSION = 1;

    private final Path folder;
    private final String route;

    public Journal(DataDir data, String route) {
        this.folder = data.journal();
        this.route = route;
    }

    public static Journal of(Exchange exchange) {
        return new Journal(
                DataDir.of(exchange.getContext()), JobBoard.jobOf(exchange).routeId());
    }

    /**
     * Makes a write with its read-back and records how it ended. If the journal cannot be written, nothing is sent.
     *
     * @param target what is written to, as an endpoint URI without options
     */
    public Result attempt(
            String operation, String target, @Nullable Confirmation confirmation, Supplier<Result> write) {
        requireWritable();
        Result result;
        try {
            result = write.get();
        } catch (RuntimeException e) {
            LOG.debug("The write failed", e);
            result = Result.failed(operation, Failure.from(e));
        }
        if (confirmation != null) {
            result = result.withConfirmation(confirmation);
        }
        record(target, result);
        return result;
    }

    private void requireWritable() {
        try {
            PrivateFiles.open(today()).close();
        } catch (IOException e) {
            throw new Failure(
                    "JournalNotWritable",
                    "Cannot write the journal: " + Failure.reason(e) + ". Nothing was sent.",
                    "Make " + folder + " writable, or choose another --data-dir.",
                    e);
        }
    }

    private void record(String target, Result result) {
        ObjectNode line = Json.object()
                .put("version", VERSION)
                .put("id", UUID.randomUUID().toString())
                .put("time", Instant.now().truncatedTo(ChronoUnit.MILLIS).toString())
                .put("route", route)
                .put("target", target);
        line.setAll(result.toJson().remove(List.of("data")));
        String text = Secrets.redact(line.toString());
        try {
            JsonLines.append(today(), List.of(text));
        } catch (IOException e) {
            // The write has happened, so its result must still reach the caller.
            LOG.error("Cannot write the journal ({}). The missing line is: {}", Failure.reason(e), text);
        }
    }

    private Path today() {
        return folder.resolve(LocalDate.now(ZoneOffset.UTC) + ".jsonl");
    }
}
