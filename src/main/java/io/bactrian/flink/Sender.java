package io.bactrian.flink;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.ReadBack.Outcome;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.cloud.OpenApiCaller;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Sends a write and reads it back. It is sent again only after the service has said that it did not take it. */
record Sender(FlinkClient client, Waiter waiter, OrderBook book) {
    private static final int MOST_ATTEMPTS = 2;
    private static final String CREATE_AGAIN = "998001";
    private static final Pattern BUSY = Pattern.compile("(?i)in progress|调整中|变配中");

    /**
     * What is known once the sending is over.
     *
     * @param failure why the last attempt was refused or got no reply; null if it was accepted
     */
    private record Delivery(
            int attempts,
            @Nullable String requestId,
            @Nullable CloudFailure failure,
            Outcome<Sighting> reads) {
        boolean refused() {
            return failure != null && !mayHaveActed(failure) && !reads.confirmed();
        }
    }

    /** An order on its way, whose note follows what is learnt of it. */
    private final class Tracked {
        private final String key;
        private Order order;

        Tracked(String key, Order order) {
            this.key = key;
            this.order = order;
        }

        void acknowledge(JsonNode reply) {
            order = order.acknowledged(reply);
            book.update(key, order);
        }

        Sighting look() {
            Sighting sighting = order.goal().look(client);
            if (sighting.shows() && order.state() == Order.State.SENT) {
                order = order.in(Order.State.SEEN);
                book.update(key, order);
            }
            return sighting;
        }
    }

    Result edit(Task task, Change.Edit edit) {
        Delivery delivery = deliver(edit.write(), reply -> {}, edit.look());
        return conclude(task, edit.details(), delivery, edit.look(), edit.slow());
    }

    Result purchase(Task task, Change.Purchase purchase) {
        Tracked tracked = new Tracked(task.key(), Order.of(requireNonNull(task.order()), purchase.goal()));
        book.open(task.key(), tracked.order);
        Delivery delivery = deliver(purchase.write(), tracked::acknowledge, tracked::look);
        if (delivery.refused()) {
            book.strike(task.key(), tracked.order);
        }
        ObjectNode details = withOrder(purchase.details(), tracked.order);
        Result result = conclude(task, details, delivery, tracked::look, task.operation() != FlinkOperations.renew);
        Result.Problem problem = result.error();
        return problem == null || result.status() != Status.INCOMPLETE || tracked.order.state() != Order.State.SENT
                ? result
                : result.withData(details.put("reorder", tracked.order.id()))
                        .withError(new Failure(problem.code(), problem.message(), tracked.order.howToGoOn()));
    }

    /** Finishes an order that an earlier run placed, and that the given reads show. */
    Result adopt(Task task, Order order, Outcome<Sighting> reads) {
        book.update(task.key(), order.in(Order.State.SEEN));
        ObjectNode details = withOrder(Json.object().put("name", order.goal().name()), order)
                .put("change", order.request())
                .put("adopted", true);
        return conclude(
                task,
                details,
                new Delivery(0, order.requestId(), null, reads),
                () -> order.goal().look(client),
                true);
    }

    static ObjectNode withOrder(ObjectNode details, Order order) {
        ObjectNode more = details.deepCopy();
        Optional.ofNullable(order.goal().instanceId()).ifPresent(id -> more.put("instance_id", id));
        Optional.ofNullable(order.orderId()).ifPresent(id -> more.put("order_id", id));
        return more;
    }

    private Delivery deliver(Call write, Consumer<JsonNode> onReply, Supplier<Sighting> look) {
        for (int attempt = 1; ; attempt++) {
            JsonNode reply;
            try {
                reply = client.send(write);
            } catch (CloudFailure e) {
                Outcome<Sighting> reads = isDenied(e) || OpenApiCaller.wasNeverSent(e)
                        ? new Outcome<>(false, 0, null, null)
                        : glance(look);
                boolean untouched = !reads.confirmed() && reads.failure() == null;
                if (attempt < MOST_ATTEMPTS && untouched && invitesAnotherAttempt(write, e)) {
                    continue;
                }
                return new Delivery(attempt, e.requestId(), e, reads);
            }
            onReply.accept(reply);
            return new Delivery(attempt, reply.path("RequestId").textValue(), null, glance(look));
        }
    }

    private Result conclude(Task task, ObjectNode details, Delivery delivery, Supplier<Sighting> look, boolean slow) {
        ObjectNode data = details.deepCopy().put("attempts", delivery.attempts());
        CloudFailure failure = delivery.failure();
        Outcome<Sighting> reads = delivery.reads();
        if (reads.confirmed() || (failure == null && slow)) {
            Outcome<Sighting> first = reads;
            reads = unlessStopped(first, () -> waiter.waitFor(Report.what(data), first, look));
        }
        Result result = Report.of(task, Status.COMPLETED, data, reads).withRequestId(delivery.requestId());
        if (failure == null || delivery.reads().confirmed()) {
            return result;
        }
        if (mayHaveActed(failure)) {
            return result.withError(new Failure(
                    "OutcomeUnknown",
                    failure.getMessage() + " Whether the write took effect is unknown: " + Report.noSign(reads)
                            + ". It was not sent again.",
                    requireNonNull(result.error()).remedy()));
        }
        return BUSY.matcher(failure.getMessage()).find()
                ? result.withStatus(Status.NOT_READY)
                        .withError(new Failure(
                                failure.code(),
                                failure.getMessage(),
                                "Wait 2 to 5 minutes, then run the same command."))
                : result.withStatus(Status.FAILED).withError(failure);
    }

    private Outcome<Sighting> glance(Supplier<Sighting> look) {
        return unlessStopped(new Outcome<>(false, 0, null, null), () -> waiter.glance(look));
    }

    /** Once a write is out, a stop or lost credentials must not turn it into a plain failure. */
    private static Outcome<Sighting> unlessStopped(Outcome<Sighting> known, Supplier<Outcome<Sighting>> reads) {
        try {
            return reads.get();
        } catch (Failure e) {
            return new Outcome<>(known.confirmed(), known.reads(), known.seen(), e);
        }
    }

    private static boolean mayHaveActed(CloudFailure failure) {
        return failure.isOutcomeUnknown() && !OpenApiCaller.wasNeverSent(failure);
    }

    private static boolean isDenied(CloudFailure failure) {
        return failure.httpStatus() == 401 || failure.httpStatus() == 403;
    }

    private static boolean invitesAnotherAttempt(Call write, CloudFailure failure) {
        return !failure.isOutcomeUnknown()
                && !isDenied(failure)
                && (OpenApiCaller.isThrottled(failure)
                        || (write.action() == Action.CREATE_INSTANCE
                                && failure.code().equals(CREATE_AGAIN)));
    }
}
