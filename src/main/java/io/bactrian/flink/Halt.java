package io.bactrian.flink;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.Failure;

/** A failure that has figures to show, or that ends an operation in another status than {@code failed}. */
final class Halt extends Failure {
    private static final long serialVersionUID = 1L;

    private final Status status;
    private final transient JsonNode data;

    Halt(Status status, String code, String message, String remedy, JsonNode data) {
        super(code, message, remedy);
        this.status = status;
        this.data = data;
    }

    static Result resultOf(String operation, Failure failure) {
        Result failed = Result.failed(operation, failure);
        return failure instanceof Halt halt ? failed.withStatus(halt.status).withData(halt.data) : failed;
    }
}
