package io.bactrian.flink.plan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.ReadBack.Outcome;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.flink.FlinkOperations;
import io.bactrian.flink.state.OrderNote;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An earlier order for the same instance, what reads show of it now, and what that means for this run. */
public record PreviousOrder(OrderNote note, Verdict verdict, Outcome<Observation> reads) {
    /** Within this time the same request is taken for a rerun, also when the first run finished. */
    public static final Duration RERUN = Duration.ofHours(1);

    /** Shorter than any subscription, so that next month's renewal is not taken for a rerun of this month's. */
    private static final Duration ADOPTION = Duration.ofDays(14);

    /** Of several orders, the one whose verdict comes first here decides. */
    public enum Verdict {
        /** Its fate is unknown, so nothing more may be ordered. */
        BLOCK,
        /** This run finishes it. */
        ADOPT,
        /** This run repeats one that finished. */
        REPEAT,
        IGNORE
    }

    /** Whether an order can affect a request at all, and so is worth a read. */
    public static boolean canAffect(OrderNote note, String request, Instant now) {
        return note.isUnseen() || isRerun(note, request, now);
    }

    /** A user can give an order up by its id, but one that shows after all is still adopted. */
    public static PreviousOrder judge(
            OrderNote note, String request, @Nullable String reorder, Outcome<Observation> reads, Instant now) {
        Verdict verdict = verdict(note, isRerun(note, request, now), reads.confirmed());
        if (note.id().equals(reorder) && verdict != Verdict.ADOPT) {
            verdict = Verdict.IGNORE;
        }
        if (reads.failure() != null && verdict == Verdict.IGNORE) {
            // A read that failed is no evidence that the order is not there.
            throw reads.failure();
        }
        return new PreviousOrder(note, verdict, reads);
    }

    private static boolean isRerun(OrderNote note, String request, Instant now) {
        return note.request().equals(request)
                && note.isYoungerThan(note.state() == OrderNote.State.CLOSED ? RERUN : ADOPTION, now);
    }

    private static Verdict verdict(OrderNote note, boolean rerun, boolean shows) {
        if (!shows) {
            // Other orders can be undone. A renewal cannot, so these reads lag behind the one that showed it.
            return note.isUnseen() || (rerun && note.goal().expiresAfter() != null) ? Verdict.BLOCK : Verdict.IGNORE;
        }
        if (!rerun) {
            return Verdict.IGNORE;
        }
        return note.state() == OrderNote.State.CLOSED ? Verdict.REPEAT : Verdict.ADOPT;
    }

    public ObjectNode details() {
        return ChangeReport.withOrder(Json.object().put("name", note.goal().name()), note);
    }

    public Result blocked(FlinkOperations operation) {
        return ChangeReport.of(operation, Status.INCOMPLETE, details().put("reorder", note.id()), reads)
                .withError(new Failure(
                        ErrorCode.OutcomeUnknown,
                        "An earlier run sent " + note.label() + ". Whether it took effect is unknown: "
                                + ChangeReport.whyUnsettled(reads) + ". Nothing was sent.",
                        note.howToGoOn()));
    }

    public ObjectNode repeated() {
        return details()
                .put("reorder", note.id())
                .put(
                        "note",
                        "Not ordered again: this repeats " + note.label() + ". To buy it a second time, add --reorder "
                                + note.id() + ".");
    }
}
