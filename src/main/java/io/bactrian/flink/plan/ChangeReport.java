package io.bactrian.flink.plan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.ReadBack.Outcome;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.flink.FlinkOperations;
import io.bactrian.flink.client.Instance;
import io.bactrian.flink.state.OrderNote;
import java.util.Optional;

/** Turns what the reads showed into a result. */
public final class ChangeReport {
    private ChangeReport() {}

    /**
     * The result of a change that was sent, or that needed no sending.
     *
     * @param success the status to give if the change is done
     */
    public static Result of(FlinkOperations operation, Status success, ObjectNode details, Outcome<Observation> reads) {
        Observation seen = reads.seen();
        ObjectNode data = details.deepCopy();
        if (seen != null && seen.shows() && seen.seen() instanceof Instance instance) {
            data.put("instance_id", instance.instanceId());
            data.remove("instance");
            data.set("instance", Json.tree(instance));
        }
        Result result = Result.of(operation.name(), success).withData(data).withVerification(verification(data, reads));
        String what = what(data);
        if (seen == null || !seen.shows()) {
            return result.withStatus(Status.INCOMPLETE)
                    .withError(new Failure(
                            ErrorCode.NotVerified,
                            "The change to " + what + " is not confirmed: " + whyUnsettled(reads) + ".",
                            "Run the same command later; it reads first, and does only what is still missing."));
        }
        return switch (seen.stage()) {
            case UNDER_WAY ->
                result.withStatus(Status.NOT_READY)
                        .withError(new Failure(
                                ErrorCode.NotReady,
                                "The wait ended with " + what + " still " + seen.state() + ".",
                                "Run the same command later, or with a longer --timeout. It buys nothing twice."));
            case BROKEN ->
                result.withStatus(Status.FAILED)
                        .withError(new Failure(
                                ErrorCode.NotOperable,
                                "The state of " + what + " is " + seen.state() + ".",
                                "Look for the cause in the Flink console."));
            default -> result;
        };
    }

    public static ObjectNode withOrder(ObjectNode details, OrderNote order) {
        ObjectNode more = details.deepCopy();
        Optional.ofNullable(order.goal().instanceId()).ifPresent(id -> more.put("instance_id", id));
        Optional.ofNullable(order.orderId()).ifPresent(id -> more.put("order_id", id));
        return more;
    }

    /** Why the reads settle nothing. */
    public static String whyUnsettled(Outcome<Observation> reads) {
        Failure failure = reads.failure();
        return failure == null
                ? reads.reads() + " reads show no sign of it"
                : "the last read failed (" + failure.explain() + ")";
    }

    public static String what(JsonNode details) {
        String instance = "instance "
                + details.path("instance_id").asText(details.path("name").asText());
        return details.has("namespace")
                ? "namespace " + details.path("namespace").asText() + " of " + instance
                : instance;
    }

    /** The journal keeps this part and drops the data, so it repeats what an audit needs. */
    private static ObjectNode verification(ObjectNode data, Outcome<Observation> reads) {
        Observation seen = reads.seen();
        ObjectNode verification = Json.object()
                .put("confirmed", seen != null && seen.stage() == Observation.Stage.DONE)
                .put("reads", reads.reads());
        if (seen != null) {
            verification.put("read", seen.read().toString()).put("state", seen.state());
            if (seen.seen() != null && !(seen.seen() instanceof Instance)) {
                verification.set("seen", Json.tree(seen.seen()));
            }
        }
        verification.setAll(
                data.deepCopy().retain("change", "instance_id", "order_id", "quote", "attempts", "adopted"));
        return verification;
    }
}
