package io.bactrian.flink;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.ReadBack.Outcome;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An earlier order for the same instance, what reads show of it now, and what that means for this run. */
record Earlier(Order order, Order.Verdict verdict, Outcome<Sighting> reads) {

    /** A user can give an order up by its id, but one that shows after all is still adopted. */
    static Earlier judge(Order order, String asked, @Nullable String reorder, Outcome<Sighting> reads) {
        Order.Verdict verdict = order.verdict(asked, reads.confirmed(), Instant.now());
        if (order.id().equals(reorder) && verdict != Order.Verdict.ADOPT) {
            verdict = Order.Verdict.IGNORE;
        }
        if (reads.failure() != null && verdict == Order.Verdict.IGNORE) {
            // A read that failed is no evidence that the order is not there.
            throw reads.failure();
        }
        return new Earlier(order, verdict, reads);
    }

    ObjectNode details() {
        return Sender.withOrder(Json.object().put("name", order.goal().name()), order);
    }

    Result blocked(Task task) {
        return Report.of(task, Status.INCOMPLETE, details().put("reorder", order.id()), reads)
                .withError(new Failure(
                        "OutcomeUnknown",
                        "An earlier run sent " + order.label() + ". Whether it took effect is unknown: "
                                + Report.noSign(reads) + ". Nothing was sent.",
                        order.howToGoOn()));
    }

    ObjectNode repeated() {
        return details()
                .put("reorder", order.id())
                .put(
                        "note",
                        "Not ordered again: this repeats " + order.label() + ". To buy it a second time, add --reorder "
                                + order.id() + ".");
    }
}
