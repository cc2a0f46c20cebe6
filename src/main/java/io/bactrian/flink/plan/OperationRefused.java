package io.bactrian.flink.plan;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;

/** A failure that has figures to show, or that ends an operation in another status than {@code failed}. */
public final class OperationRefused extends Failure {
    private static final long serialVersionUID = 1L;

    private final Status status;
    private final transient JsonNode data;

    public OperationRefused(Status status, ErrorCode code, String message, String remedy, JsonNode data) {
        super(code, message, remedy);
        this.status = status;
        this.data = data;
    }

    public static Result resultOf(String operation, Failure failure) {
        Result failed = Result.failed(operation, failure);
        return failure instanceof OperationRefused refusal
                ? failed.withStatus(refusal.status).withData(refusal.data)
                : failed;
    }
}
