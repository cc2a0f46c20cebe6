package io.bactrian.change;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.core.Secrets;
import io.bactrian.files.DataDir;
import io.bactrian.files.PrivateFiles;
import io.bactrian.monitor.JobBoard;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The record of every attempted write: one line each, in a file per UTC day. */
public final class Journal {
    private static final Logger LOG = LoggerFactory.getLogger(Journal.class);
    // Pollers look every second, which would fill the log with one fault.
    private static final Set<Path> WARNED_OF = ConcurrentHashMap.newKeySet();
    static final int VERSION = 1;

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
        return attempt(operation, target, confirmation, null, write);
    }

    /** As the other {@code attempt}, with a few facts for an auditor, such as what is changed and where its backup is. */
    public Result attempt(
            String operation,
            String target,
            @Nullable Confirmation confirmation,
            @Nullable JsonNode details,
            Supplier<Result> write) {
        ObjectNode head = Json.object()
                .put("version", VERSION)
                .put("id", UUID.randomUUID().toString())
                .put("time", Instant.now().truncatedTo(ChronoUnit.MILLIS).toString())
                .put("route", route)
                .put("target", target);
        if (details != null) {
            head.set("details", details);
        }
        Result result = interrupted(operation).withConfirmation(confirmation);
        try (OpenAttempt open = begin(line(head, result))) {
            result = Result.catching(operation, write);
            if (confirmation != null) {
                result = result.withConfirmation(confirmation);
            }
            open.finish(line(head, result));
        } catch (IOException e) {
            // The write has happened, so its result must still reach the caller.
            LOG.error("Cannot write the journal ({}). The missing line is: {}", Failure.reason(e), line(head, result));
        }
        return result;
    }

    /** Gives each write whose process died under way its line. What cannot be done now is left for the next time. */
    void recordInterrupted() {
        try {
            OpenAttempt.recordAllAbandoned(folder);
            WARNED_OF.remove(folder);
        } catch (IOException e) {
            if (WARNED_OF.add(folder)) {
                LOG.warn("Cannot add interrupted writes to the journal: {}", Failure.reason(e));
            }
        }
    }

    private OpenAttempt begin(String lineIfInterrupted) {
        try {
            PrivateFiles.open(OpenAttempt.today(folder)).close();
            return OpenAttempt.begin(folder, lineIfInterrupted);
        } catch (IOException e) {
            throw new Failure(
                    ErrorCode.JournalNotWritable,
                    "Cannot write the journal: " + Failure.reason(e) + ". Nothing was sent.",
                    "Make " + folder + " writable, or choose another --data-dir.",
                    e);
        }
    }

    private static Result interrupted(String operation) {
        return Result.of(operation, Status.INCOMPLETE)
                .withError(new Failure(
                        ErrorCode.Interrupted,
                        "The process ended before it recorded the outcome, so the write may have taken effect.",
                        "Run it again: it reads first, and does only what is missing."));
    }

    private static String line(ObjectNode head, Result result) {
        return Secrets.redact(
                head.deepCopy().setAll(result.toJson().remove(List.of("data"))).toString());
    }
}
