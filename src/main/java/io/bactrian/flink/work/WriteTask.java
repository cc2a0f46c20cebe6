package io.bactrian.flink.work;

import io.bactrian.flink.FlinkOperations;
import io.bactrian.flink.plan.PlannedChange;
import io.bactrian.flink.state.OrderBook;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One write that was asked for, with inputs that have been validated.
 *
 * @param subject the instance's id, or the name of one to be created
 * @param request for an operation that places orders, the text by which a rerun knows the same request; it is stored
 * @param plan the pre-checks, which read and decide
 */
record WriteTask(
        FlinkOperations operation, String subject, @Nullable String request, Supplier<PlannedChange> plan) {

    boolean makesInstance() {
        return operation == FlinkOperations.create;
    }

    String key() {
        return makesInstance() ? OrderBook.keyOfName(subject) : OrderBook.keyOfId(subject);
    }
}
