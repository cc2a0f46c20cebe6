package io.bactrian.flink;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One write that was asked for, with inputs that have been validated.
 *
 * @param subject the instance's id, or the name of one to be created
 * @param order for an operation that places orders, the text by which a rerun knows the same request; it is stored
 * @param plan the pre-checks, which read and decide
 */
record Task(
        FlinkOperations operation, String subject, @Nullable String order, Supplier<Change> plan) {
    static final String BY_NAME = "name-";

    boolean makesInstance() {
        return operation == FlinkOperations.create;
    }

    /** Tasks with the same key take turns, and know of each other's orders. */
    String key() {
        return (makesInstance() ? BY_NAME : "id-") + subject;
    }
}
