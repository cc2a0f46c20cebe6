package io.bactrian.flink;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The note of an order, stored before the order is sent. The service takes no idempotency token, so this is all that
 * tells a later run that it has been placed.
 *
 * @param id ours; a user gives it back to say that the order may be placed again
 * @param orderId the service's, once it has replied
 */
record Order(
        int version,
        String id,
        String time,
        State state,
        String request,
        Goal goal,
        @Nullable String orderId,
        @Nullable String requestId) {
    static final int VERSION = 1;

    /** Within this time the same request is taken for a rerun, also when the first run finished. */
    static final Duration RERUN = Duration.ofHours(1);

    /** Shorter than any subscription, so that next month's renewal is not taken for a rerun of this month's. */
    static final Duration ADOPTION = Duration.ofDays(14);

    enum State {
        /** It may have been placed; no read has shown it. */
        SENT,
        /** A read has shown it, but its run did not finish. */
        SEEN,
        CLOSED
    }

    /** What an earlier order means for a new run. Of several, the first in this list decides. */
    enum Verdict {
        /** Its fate is unknown, so nothing more may be ordered. */
        BLOCK,
        /** This run finishes it. */
        ADOPT,
        /** This run repeats one that finished. */
        REPEAT,
        IGNORE
    }

    static Order of(String request, Goal goal) {
        String id = UUID.randomUUID().toString().substring(0, 8);
        return new Order(
                VERSION,
                id,
                Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
                State.SENT,
                request,
                goal,
                null,
                null);
    }

    Order in(State next) {
        return new Order(version, id, time, next, request, goal, orderId, requestId);
    }

    /** Takes the order's number, and a new instance's id, from the service's reply. */
    Order acknowledged(JsonNode reply) {
        JsonNode info = reply.has("OrderInfo") ? reply.path("OrderInfo") : reply;
        String made = info.path("InstanceId").asText("");
        Goal known = goal.instanceId() == null && !made.isEmpty() ? goal.on(made) : goal;
        return new Order(
                version,
                id,
                time,
                state,
                request,
                known,
                info.path("OrderId").asText(null),
                reply.path("RequestId").textValue());
    }

    /** Whether it can bear on a run at all, and so is worth a read. */
    boolean matters(String asked, Instant now) {
        return verdict(asked, false, now) != Verdict.IGNORE || verdict(asked, true, now) != Verdict.IGNORE;
    }

    Verdict verdict(String asked, boolean shows, Instant now) {
        if (!shows && state == State.SENT) {
            return Verdict.BLOCK;
        }
        boolean recent = Instant.parse(time)
                .plus(state == State.CLOSED ? RERUN : ADOPTION)
                .isAfter(now);
        if (!recent || !request.equals(asked)) {
            return Verdict.IGNORE;
        }
        if (!shows) {
            // Other orders can be undone since. A renewal cannot, so these reads lag behind the one that showed it.
            return goal.expiresAfter() == null ? Verdict.IGNORE : Verdict.BLOCK;
        }
        return state == State.CLOSED ? Verdict.REPEAT : Verdict.ADOPT;
    }

    String label() {
        return "\"" + request + "\" for " + goal.name() + " at " + time
                + (orderId == null ? "" : " (order " + orderId + ")");
    }

    String howToGoOn() {
        return "Run the same command later: it adopts the order once it shows. If the billing console has no such order,"
                + " add --reorder " + id + " (in a route, reorder=" + id + ").";
    }
}
