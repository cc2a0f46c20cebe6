package io.bactrian.index.work;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Confirmation;
import io.bactrian.change.Journal;
import io.bactrian.change.ReadBack;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.files.DataDir;
import io.bactrian.files.FolderLock;
import io.bactrian.index.IndexConstants;
import io.bactrian.index.client.IndexClient;
import io.bactrian.index.client.Logstore;
import io.bactrian.index.plan.IndexChange;
import io.bactrian.index.plan.IndexPlan;
import io.bactrian.index.plan.LiveIndex;
import io.bactrian.index.state.IndexBackups;
import io.bactrian.index.state.OpenDeletion;
import io.bactrian.monitor.Figure;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.Progress;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The one path of every write: confirm, back up, read again, send once, and read back. */
final class IndexWrite {
    /** A write makes several requests under the lock, so the next one waits for it this many request timeouts. */
    private static final int REQUESTS_TO_WAIT = 4;

    private static final int READS_BACK = 4;
    /** With the default pauses these take 70 to 90 seconds. A deleted index can show for a minute. */
    private static final int READS_OF_DELETED = 26;

    private static final Figure WRITES =
            Figure.counter("index_writes", "Index writes that were sent, by action and status.");

    private final LogstoreOperation operation;
    private final Logstore logstore;
    private final IndexClient client;
    private final Exchange exchange;
    private final OpenDeletion deletion;

    IndexWrite(LogstoreOperation operation) {
        this.operation = operation;
        this.logstore = operation.logstore();
        this.client = operation.client().get();
        this.exchange = operation.exchange();
        this.deletion = new OpenDeletion(
                DataDir.of(exchange.getContext()), logstore, client.access().address());
    }

    /** The live index to plan a write on. One that was deleted a moment ago is waited out. */
    LiveIndex readPastDeletion() {
        LiveIndex live = client.read(logstore);
        if (!deletion.mayStillShow()) {
            return live;
        }
        if (live.exists()) {
            ReadBack.Outcome<LiveIndex> outcome = awaitDeletion(seen -> !seen.exists() || !deletion.mayStillShow());
            if (outcome.failure() != null) {
                throw outcome.failure();
            }
            live = requireNonNull(outcome.seen());
        }
        deletion.end();
        return live;
    }

    Result carryOut(IndexPlan plan) {
        if (plan.needsConfirmation() && !operation.request().confirmed()) {
            String effect = plan.desired() == null
                    ? "delete the whole index of " + logstore + ", so that queries, SQL and SPL on it stop working"
                    : IndexChange.summary(plan.losses()) + " in the index of " + logstore;
            return Confirmation.of("--confirm", false)
                    .refusal(operation.name(), effect, "confirm")
                    .withData(operation.describe(plan));
        }
        if (plan.action() == IndexPlan.Action.NONE) {
            return operation.unsent(plan);
        }
        IndexBackups backups = new IndexBackups(DataDir.of(exchange.getContext()), logstore);
        Duration patience =
                Duration.ofMillis(operation.options().getRequestTimeout()).multipliedBy(REQUESTS_TO_WAIT);
        try {
            return FolderLock.whileHeld(
                    backups.lockFile(),
                    patience,
                    () -> afterBackup(
                            plan,
                            backups.save(
                                    plan.live(),
                                    operation.name(),
                                    client.access().address())));
        } catch (IOException e) {
            throw backups.notWritable(e);
        }
    }

    private Result afterBackup(IndexPlan first, IndexBackups.Saved backup) {
        // The service has no version check on writes, so this read is as close as one can get.
        LiveIndex fresh = client.read(logstore);
        List<IndexChange> meanwhile = first.live().changesUntil(fresh);
        if (!meanwhile.isEmpty() || fresh.exists() != first.live().exists()) {
            return first.isShownBy(fresh)
                    ? operation.unsent(IndexPlan.of(fresh, first.desired()))
                    : Result.failed(operation.name(), changed(IndexChange.summary(meanwhile)))
                            .withData(operation.describe(first));
        }
        IndexPlan plan = IndexPlan.of(fresh, first.desired());
        if (plan.action() == IndexPlan.Action.NONE) {
            return operation.unsent(plan);
        }
        if (plan.needsConfirmation() && !first.needsConfirmation()) {
            throw changed(IndexChange.summary(plan.losses()));
        }
        String action = plan.action().label();
        ObjectNode details = Json.object()
                .put("action", action)
                .put("backup", backup.id())
                .put("changes", IndexChange.summary(plan.changes()));
        Result result = Journal.of(exchange)
                .attempt(
                        operation.name(),
                        IndexConstants.SCHEME + ":" + logstore,
                        plan.needsConfirmation() ? Confirmation.of("--confirm", true) : null,
                        details,
                        () -> sendAndReadBack(plan));
        JobBoard.jobOf(exchange)
                .add(WRITES, Map.of("action", action, "status", result.status().label()), 1);
        return result.withData(operation.describe(plan).set("backup", Json.tree(backup)));
    }

    private Result sendAndReadBack(IndexPlan plan) {
        DeleteGuard.noteWrite(exchange, logstore);
        boolean deletes = plan.action() == IndexPlan.Action.DELETE;
        if (deletes) {
            deletion.begin();
        }
        String requestId;
        CloudFailure doubt = null;
        try {
            requestId = client.send(logstore, plan);
        } catch (CloudFailure e) {
            if (!e.isOutcomeUnknown() && !isLostRace(e)) {
                if (deletes) {
                    deletion.end();
                }
                throw e;
            }
            requestId = e.requestId();
            doubt = e;
        }
        ReadBack.Outcome<LiveIndex> outcome = deletes
                ? awaitDeletion(plan::isShownBy)
                : new ReadBack(READS_BACK, client.backoff())
                        .afterWrite(() -> client.readOnce(logstore), plan::isShownBy);
        if (deletes && outcome.confirmed()) {
            deletion.end();
        }
        ObjectNode verification =
                Json.object().put("confirmed", outcome.confirmed()).put("reads", outcome.reads());
        if (doubt != null) {
            verification.put("write_error", doubt.code());
        }
        Result result =
                outcome.confirmed() ? Result.of(operation.name(), Status.COMPLETED) : unconfirmed(plan, outcome, doubt);
        return result.withVerification(verification).withRequestId(requestId);
    }

    private ReadBack.Outcome<LiveIndex> awaitDeletion(Predicate<LiveIndex> over) {
        return new ReadBack(READS_OF_DELETED, client.backoff())
                .goOn(ReadBack.Outcome.none(), () -> client.readOnce(logstore), over, (last, waited) -> {
                    if (last.confirmed()
                            || (last.failure() != null && last.seen() == null && last.reads() >= READS_BACK)) {
                        return false;
                    }
                    if (last.reads() == READS_BACK) {
                        LoggerFactory.getLogger(IndexWrite.class)
                                .info("Waiting for the deleted index of {} to go.", logstore);
                    }
                    Progress.of(exchange.getContext())
                            .step("Waiting for the deleted index to go, which can take a minute");
                    return true;
                });
    }

    private Result unconfirmed(IndexPlan plan, ReadBack.Outcome<LiveIndex> outcome, @Nullable CloudFailure doubt) {
        if (doubt != null && isLostRace(doubt) && plan.desired() != null) {
            return Result.failed(operation.name(), changed(doubt.code()));
        }
        String again = "Run it again: it reads first, and sends only what is still missing.";
        LiveIndex seen = outcome.seen();
        Failure readFailure = outcome.failure();
        Failure failure;
        if (readFailure != null || seen == null) {
            failure = new Failure(
                    ErrorCode.ReadBackFailed,
                    "The write to " + logstore + " may have taken effect, but the index could not be read back. "
                            + (readFailure == null ? "" : readFailure.getMessage()),
                    again);
        } else if (doubt != null) {
            failure = new Failure(
                    doubt.code(),
                    doubt.getMessage() + " The index of " + logstore + " does not show the write so far.",
                    again);
        } else if (plan.desired() == null) {
            failure = new Failure(
                    ErrorCode.ReadBackMismatch,
                    "Log Service accepted the deletion, but after " + outcome.reads() + " reads the index of "
                            + logstore + " still shows.",
                    "Run get-index in a few minutes. If the index is still there, delete it again.");
        } else {
            failure = new Failure(
                    ErrorCode.ReadBackMismatch,
                    "Log Service accepted the write, but after " + outcome.reads() + " reads it is still to "
                            + IndexChange.summary(plan.missingFrom(seen)) + " in the index of " + logstore + ".",
                    "Run plan-index in a minute. If the difference stays, the service does not take that setting;"
                            + " restore-index puts the earlier index back.");
        }
        return Result.of(operation.name(), Status.INCOMPLETE).withError(failure);
    }

    /** Someone made or deleted the index after our last read, or a proxy sent our own write twice. */
    private static boolean isLostRace(CloudFailure refusal) {
        return refusal.is(ErrorCode.IndexAlreadyExist) || refusal.is(ErrorCode.IndexConfigNotExist);
    }

    private Failure changed(String how) {
        return new Failure(
                ErrorCode.IndexChanged,
                "The index of " + logstore + " changed since it was read (" + how + "), so it was left as it is.",
                "See the new difference with plan-index, then try again.");
    }
}
