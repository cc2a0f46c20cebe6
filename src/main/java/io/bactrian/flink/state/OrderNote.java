package io.bactrian.flink.state;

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
public record OrderNote(
        String id,
        String time,
        State state,
        String request,
        OrderGoal goal,
        @Nullable String orderId,
        @Nullable String requestId) {
    public enum State {
        /** It may have been placed; no read has shown it. */
        SENT,
        /** A read has shown it, but its run did not finish. */
        SEEN,
        CLOSED
    }

    public static OrderNote of(String request, OrderGoal goal) {
        String id = UUID.randomUUID().toString().substring(0, 8);
        return new OrderNote(
                id, Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(), State.SENT, request, goal, null, null);
    }

    public boolean isUnseen() {
        return state == State.SENT;
    }

    public OrderNote in(State next) {
        return new OrderNote(id, time, next, request, goal, orderId, requestId);
    }

    /** Takes the order's number, and a new instance's id, from the service's reply. */
    public OrderNote acknowledged(JsonNode reply) {
        JsonNode info = reply.has("OrderInfo") ? reply.path("OrderInfo") : reply;
        String made = info.path("InstanceId").asText("");
        OrderGoal known = goal.instanceId() == null && !made.isEmpty() ? goal.on(made) : goal;
        return new OrderNote(
                id,
                time,
                state,
                request,
                known,
                info.path("OrderId").asText(null),
                reply.path("RequestId").textValue());
    }

    public boolean isYoungerThan(Duration age, Instant now) {
        return Instant.parse(time).plus(age).isAfter(now);
    }

    public String label() {
        return "\"" + request + "\" for " + goal.name() + " at " + time
                + (orderId == null ? "" : " (order " + orderId + ")");
    }

    public String howToGoOn() {
        return "Run the same command later: it adopts the order once it shows. If the billing console has no such order,"
                + " add --reorder " + id + " (in a route, reorder=" + id + ").";
    }
}
