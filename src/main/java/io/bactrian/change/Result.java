package io.bactrian.change;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** What an operation did. Commands print it, and producers return it as the body. */
public record Result(
        String operation,
        Status status,
        @Nullable Confirmation confirmation,
        @Nullable JsonNode data,
        @Nullable JsonNode verification,
        @Nullable String requestId,
        @Nullable Problem error) {

    public record Problem(String code, String message, String remedy) {
        public static Problem of(Failure failure) {
            return new Problem(failure.code(), failure.getMessage(), failure.remedy());
        }

        public boolean is(ErrorCode other) {
            return code.equals(other.name());
        }

        public Failure toFailure() {
            return new Failure(code, message, remedy);
        }

        /** The message and the remedy, for a log line. */
        public String explain() {
            return message + " " + remedy;
        }
    }

    public static Result of(String operation, Status status) {
        return new Result(operation, status, null, null, null, null, null);
    }

    /** A completed operation; {@code data} is a JSON tree, a record or a map. */
    public static Result completed(String operation, Object data) {
        return of(operation, Status.COMPLETED).withData(data);
    }

    public static Result failed(String operation, Failure failure) {
        return of(operation, Status.FAILED).withError(failure);
    }

    /** The result of some work, which is a failed one if the work throws. */
    public static Result catching(String operation, Supplier<Result> work) {
        try {
            return work.get();
        } catch (RuntimeException e) {
            LoggerFactory.getLogger(Result.class).debug("The operation failed", e);
            return failed(operation, Failure.from(e));
        }
    }

    public Result withStatus(Status value) {
        return new Result(operation, value, confirmation, data, verification, requestId, error);
    }

    public Result withConfirmation(@Nullable Confirmation value) {
        return new Result(operation, status, value, data, verification, requestId, error);
    }

    public Result withData(Object value) {
        return new Result(operation, status, confirmation, Json.tree(value), verification, requestId, error);
    }

    public Result withVerification(Object value) {
        return new Result(operation, status, confirmation, data, Json.tree(value), requestId, error);
    }

    public Result withRequestId(@Nullable String value) {
        return new Result(operation, status, confirmation, data, verification, value, error);
    }

    public Result withError(Failure failure) {
        String id = failure instanceof CloudFailure cloud && cloud.requestId() != null ? cloud.requestId() : requestId;
        return new Result(operation, status, confirmation, data, verification, id, Problem.of(failure));
    }

    public boolean success() {
        return status.isSuccess();
    }

    /** The published form. Parts that do not apply are left out. */
    public ObjectNode toJson() {
        ObjectNode json = Json.object()
                .put("success", success())
                .put("operation", operation)
                .put("status", status.label());
        putIfPresent(json, "confirmation_check", confirmation);
        putIfPresent(json, "data", data);
        putIfPresent(json, "verification", verification);
        putIfPresent(json, "request_id", requestId);
        putIfPresent(json, "error", error);
        return json;
    }

    private static void putIfPresent(ObjectNode json, String name, @Nullable Object part) {
        if (part != null) {
            json.set(name, Json.tree(part));
        }
    }
}
