package io.bactrian.dataworks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bactrian.change.Confirmation;
import io.bactrian.change.Result;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What was asked for.
 *
 * @param ids object ids for deploy and offline; one run id for resume and advance
 * @param stage for advance, the stage that must be next
 * @param mayTakeOffline for resume and advance, whether driving somebody else's offline run is confirmed
 */
record Order(
        DataWorksOperations operation,
        List<String> ids,
        @Nullable String stage,
        @Nullable String description,
        boolean stopOnFailure,
        boolean mayTakeOffline) {
    static final String OFFLINE = "Offline";

    static Order forObjects(
            DataWorksOperations operation,
            List<String> objectIds,
            @Nullable String description,
            boolean stopOnFailure) {
        return new Order(operation, objectIds, null, description, stopOnFailure, false);
    }

    static Order forRun(DataWorksOperations operation, String runId, @Nullable String stage, boolean mayTakeOffline) {
        return new Order(operation, List.of(runId), stage, null, false, mayTakeOffline);
    }

    boolean startsRuns() {
        return operation == DataWorksOperations.deploy || operation == DataWorksOperations.offline;
    }

    /** The run's type on the wire. */
    String type() {
        return operation == DataWorksOperations.offline ? OFFLINE : "Online";
    }

    /** The same for the same request, which is how a repeated command finds the release that it left. */
    String key() {
        return operation + "-"
                + UUID.nameUUIDFromBytes((ids + " " + stage + (mayTakeOffline ? " confirmed" : "")).getBytes(UTF_8));
    }

    /** The result of an order that may not go ahead unconfirmed, if this is one. */
    Optional<Result> refusal(boolean confirmed) {
        return operation == DataWorksOperations.offline && !confirmed
                ? Optional.of(Confirmation.of("--confirm", false)
                        .refusal(operation.name(), "take " + String.join(", ", ids) + " out of production", "confirm"))
                : Optional.empty();
    }

    /** Evidence for one target of an order that has gone ahead. */
    @Nullable
    Confirmation confirmation(Target target) {
        return operation == DataWorksOperations.offline ? Confirmation.of("--confirm", true) : target.confirmation;
    }
}
