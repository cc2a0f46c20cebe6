package io.bactrian.flink.work;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.ReadBack.Outcome;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.cloud.OpenApiCaller;
import io.bactrian.core.Backoff;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.flink.FlinkOperations;
import io.bactrian.flink.client.ApiAction;
import io.bactrian.flink.client.ApiCall;
import io.bactrian.flink.client.FlinkClient;
import io.bactrian.flink.plan.ChangeReport;
import io.bactrian.flink.plan.Expectation;
import io.bactrian.flink.plan.Observation;
import io.bactrian.flink.plan.PlannedChange;
import io.bactrian.flink.plan.PreviousOrder;
import io.bactrian.flink.state.OrderBook;
import io.bactrian.flink.state.OrderNote;
import io.bactrian.job.Retry;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sends a write and reads it back. It is sent again only after the service has said that it did not take it. */
record WriteSender(ChangeObserver observer, OrderBook book) {
    private static final int MOST_ATTEMPTS = 2;
    private static final String CREATE_AGAIN = "998001";

    /**
     * What is known once the sending is over.
     *
     * @param failure why the last attempt was refused or got no reply; null if it was accepted
     */
    private record SendOutcome(
            int attempts,
            @Nullable String requestId,
            @Nullable CloudFailure failure,
            Outcome<Observation> reads) {
        boolean refused() {
            return failure != null && !OpenApiCaller.mayHaveActed(failure) && !reads.confirmed();
        }
    }

    /** An order on its way, whose note follows what is learnt of it. */
    private final class TrackedOrder {
        private final String key;
        private OrderNote order;

        TrackedOrder(String key, OrderNote order) {
            this.key = key;
            this.order = order;
        }

        void acknowledge(JsonNode reply) {
            order = order.acknowledged(reply);
            book.update(key, order);
        }

        Observation read() {
            Observation observation = observer.observe(Expectation.of(order.goal()));
            if (observation.shows() && order.isUnseen()) {
                order = order.in(OrderNote.State.SEEN);
                book.update(key, order);
            }
            return observation;
        }
    }

    Result edit(WriteTask task, PlannedChange.Edit edit) {
        Supplier<Observation> read = () -> observer.observe(edit.expected());
        return conclude(task, edit.details(), deliver(edit.write(), reply -> {}, read), read, edit.slow());
    }

    Result purchase(WriteTask task, PlannedChange.Purchase purchase) {
        TrackedOrder tracked =
                new TrackedOrder(task.key(), OrderNote.of(requireNonNull(task.request()), purchase.goal()));
        book.store(task.key(), tracked.order);
        SendOutcome outcome = deliver(purchase.write(), tracked::acknowledge, tracked::read);
        if (outcome.refused()) {
            book.forget(task.key(), tracked.order);
        }
        ObjectNode details = ChangeReport.withOrder(purchase.details(), tracked.order);
        Result result = conclude(task, details, outcome, tracked::read, task.operation() != FlinkOperations.renew);
        Result.Problem problem = result.error();
        return problem == null || result.status() != Status.INCOMPLETE || !tracked.order.isUnseen()
                ? result
                : result.withData(details.put("reorder", tracked.order.id()))
                        .withError(new Failure(problem.code(), problem.message(), tracked.order.howToGoOn()));
    }

    /** Finishes an order that an earlier run placed, and that reads have shown. */
    Result adopt(WriteTask task, PreviousOrder previous) {
        OrderNote note = previous.note();
        book.update(task.key(), note.in(OrderNote.State.SEEN));
        return conclude(
                task,
                previous.details().put("change", note.request()).put("adopted", true),
                new SendOutcome(0, note.requestId(), null, previous.reads()),
                () -> observer.observe(Expectation.of(note.goal())),
                true);
    }

    private SendOutcome deliver(ApiCall write, Consumer<JsonNode> onReply, Supplier<Observation> read) {
        List<SendOutcome> failed = new ArrayList<>();
        Predicate<CloudFailure> worthAnother = failure -> {
            Outcome<Observation> reads = failed.get(failed.size() - 1).reads();
            return !reads.confirmed() && reads.failure() == null && invitesAnotherAttempt(write, failure);
        };
        try {
            JsonNode reply =
                    Retry.upTo(MOST_ATTEMPTS, Backoff.NONE, worthAnother).call(() -> send(write, read, failed));
            onReply.accept(reply);
            return new SendOutcome(
                    failed.size() + 1, reply.path("RequestId").textValue(), null, observer.lookForSign(read));
        } catch (CloudFailure e) {
            return failed.get(failed.size() - 1);
        }
    }

    /** A failed attempt is added to the list, with what reads then show of it. */
    private JsonNode send(ApiCall write, Supplier<Observation> read, List<SendOutcome> failed) {
        try {
            return observer.client().send(write);
        } catch (CloudFailure e) {
            boolean turnedAway = isDenied(e) || OpenApiCaller.wasNeverSent(e);
            failed.add(new SendOutcome(
                    failed.size() + 1, e.requestId(), e, turnedAway ? Outcome.none() : observer.lookForSign(read)));
            throw e;
        }
    }

    private Result conclude(
            WriteTask task, ObjectNode details, SendOutcome outcome, Supplier<Observation> read, boolean slow) {
        ObjectNode data = details.deepCopy().put("attempts", outcome.attempts());
        CloudFailure failure = outcome.failure();
        Outcome<Observation> reads = outcome.reads();
        if (reads.confirmed() || (failure == null && slow)) {
            reads = observer.awaitEnd(ChangeReport.what(data), reads, read);
        }
        Result result =
                ChangeReport.of(task.operation(), Status.COMPLETED, data, reads).withRequestId(outcome.requestId());
        if (failure == null || outcome.reads().confirmed()) {
            return result;
        }
        if (OpenApiCaller.mayHaveActed(failure)) {
            return result.withError(new Failure(
                    ErrorCode.OutcomeUnknown,
                    failure.getMessage() + " Whether the write took effect is unknown: "
                            + ChangeReport.whyUnsettled(reads) + ". It was not sent again.",
                    requireNonNull(result.error()).remedy()));
        }
        return FlinkClient.isBusy(failure)
                ? result.withStatus(Status.NOT_READY)
                        .withError(new Failure(
                                failure.code(),
                                failure.getMessage(),
                                "Wait 2 to 5 minutes, then run the same command."))
                : result.withStatus(Status.FAILED).withError(failure);
    }

    private static boolean isDenied(CloudFailure failure) {
        return failure.httpStatus() == 401 || failure.httpStatus() == 403;
    }

    private static boolean invitesAnotherAttempt(ApiCall write, CloudFailure failure) {
        return !failure.isOutcomeUnknown()
                && !isDenied(failure)
                && (OpenApiCaller.isThrottled(failure)
                        || (write.action() == ApiAction.CREATE_INSTANCE
                                && failure.code().equals(CREATE_AGAIN)));
    }
}
