package io.bactrian.index;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Confirmation;
import io.bactrian.change.Journal;
import io.bactrian.change.ReadBack;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.files.DataDir;
import io.bactrian.files.FolderLock;
import io.bactrian.monitor.Figure;
import io.bactrian.monitor.JobBoard;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** The one path of every write: confirm, back up, read again, send once, and read back. */
record IndexWrite(String operation, Logstore logstore, IndexClient client, ReadBack readBack, Exchange exchange) {
    static final String MISMATCH = "ReadBackMismatch";
    private static final String CHANGED = "IndexChanged";
    private static final Figure WRITES =
            Figure.counter("index_writes", "Index writes that were sent, by action and status.");

    Result carryOut(IndexPlan plan, boolean confirmed) {
        if (plan.needsConfirmation() && !confirmed) {
            String effect = plan.wish() == null
                    ? "delete the whole index of " + logstore + ", so that queries, SQL and SPL on it stop working"
                    : Change.summary(plan.losses()) + " in the index of " + logstore;
            return Confirmation.of("--confirm", false)
                    .refusal(operation, effect, "confirm")
                    .withData(plan.toJson(logstore));
        }
        if (plan.action() == IndexPlan.Action.NONE) {
            return unchanged(plan);
        }
        Backups backups = new Backups(DataDir.of(exchange.getContext()), logstore);
        Result result = null;
        try {
            FolderLock turn = backups.lock();
            try (turn) {
                result = afterBackup(
                        plan,
                        backups.save(plan.live(), operation, client.access().address()));
            }
        } catch (IOException e) {
            if (result == null) {
                throw backups.notWritable(e);
            }
        }
        return result;
    }

    private Result unchanged(IndexPlan plan) {
        return Result.of(operation, Status.UNCHANGED)
                .withData(plan.toJson(logstore))
                .withRequestId(plan.live().requestId());
    }

    private Result afterBackup(IndexPlan first, Backups.Saved backup) {
        // The service has no version check on writes, so this read is as close as one can get.
        LiveIndex fresh = client.read(logstore);
        List<Change> meanwhile = first.live().changesUntil(fresh);
        if (!meanwhile.isEmpty() || fresh.exists() != first.live().exists()) {
            return first.isShownBy(fresh)
                    ? unchanged(IndexPlan.of(fresh, first.wish()))
                    : Result.failed(operation, changed(Change.summary(meanwhile)))
                            .withData(first.toJson(logstore));
        }
        IndexPlan plan = IndexPlan.of(fresh, first.wish());
        if (plan.action() == IndexPlan.Action.NONE) {
            return unchanged(plan);
        }
        if (plan.needsConfirmation() && !first.needsConfirmation()) {
            throw changed(Change.summary(plan.losses()));
        }
        String action = plan.action().label();
        ObjectNode details = Json.object()
                .put("action", action)
                .put("backup", backup.id())
                .put("changes", Change.summary(plan.changes()));
        Result result = Journal.of(exchange)
                .attempt(
                        operation,
                        IndexConstants.SCHEME + ":" + logstore,
                        plan.needsConfirmation() ? Confirmation.of("--confirm", true) : null,
                        details,
                        () -> sendAndReadBack(plan));
        JobBoard.jobOf(exchange)
                .add(WRITES, Map.of("action", action, "status", result.status().label()), 1);
        return result.withData(plan.toJson(logstore).set("backup", Json.tree(backup)));
    }

    private Result sendAndReadBack(IndexPlan plan) {
        DeleteGuard.noteWrite(exchange, logstore);
        String requestId;
        CloudFailure doubt = null;
        try {
            requestId = client.send(logstore, plan);
        } catch (CloudFailure e) {
            if (!e.isOutcomeUnknown() && !isLostRace(e)) {
                throw e;
            }
            requestId = e.requestId();
            doubt = e;
        }
        ReadBack.Outcome<LiveIndex> outcome = readBackOf(plan);
        ObjectNode verification =
                Json.object().put("confirmed", outcome.confirmed()).put("reads", outcome.reads());
        if (doubt != null) {
            verification.put("write_error", doubt.code());
        }
        Result result =
                outcome.confirmed() ? Result.of(operation, Status.COMPLETED) : unconfirmed(plan, outcome, doubt);
        return result.withVerification(verification).withRequestId(requestId);
    }

    /** The write is sent, so a stop or a loss of credentials from here on leaves it open; it has not failed. */
    private ReadBack.Outcome<LiveIndex> readBackOf(IndexPlan plan) {
        AtomicInteger reads = new AtomicInteger();
        try {
            return readBack.until(
                    () -> {
                        reads.incrementAndGet();
                        return client.readOnce(logstore);
                    },
                    plan::isShownBy);
        } catch (RuntimeException e) {
            return new ReadBack.Outcome<>(false, reads.get(), null, Failure.from(e));
        }
    }

    private Result unconfirmed(IndexPlan plan, ReadBack.Outcome<LiveIndex> outcome, @Nullable CloudFailure doubt) {
        if (doubt != null && isLostRace(doubt)) {
            return Result.failed(operation, changed(doubt.code()));
        }
        String again = "Run it again: it reads first, and sends only what is still missing.";
        LiveIndex seen = outcome.seen();
        Failure readFailure = outcome.failure();
        Failure failure;
        if (readFailure != null || seen == null) {
            failure = new Failure(
                    "ReadBackFailed",
                    "The write to " + logstore + " may have taken effect, but the index could not be read back. "
                            + (readFailure == null ? "" : readFailure.getMessage()),
                    again);
        } else if (doubt != null) {
            failure = new Failure(
                    doubt.code(),
                    doubt.getMessage() + " The index of " + logstore + " does not show the write so far.",
                    again);
        } else {
            failure = new Failure(
                    MISMATCH,
                    "Log Service accepted the write, but after " + outcome.reads() + " reads it is still to "
                            + Change.summary(plan.missingFrom(seen)) + " in the index of " + logstore + ".",
                    "Run plan-index in a minute. If the difference stays, the service does not take that setting;"
                            + " restore-index puts the earlier index back.");
        }
        return Result.of(operation, Status.INCOMPLETE).withError(failure);
    }

    /** Someone made or deleted the index after our last read, or a proxy sent our own write twice. */
    private static boolean isLostRace(CloudFailure refusal) {
        return refusal.code().equals(IndexClient.INDEX_EXISTS) || refusal.code().equals(IndexClient.NO_INDEX);
    }

    private Failure changed(String how) {
        return new Failure(
                CHANGED,
                "The index of " + logstore + " changed since it was read (" + how + "), so it was left as it is.",
                "See the new difference with plan-index, then try again.");
    }
}
