package io.bactrian.dataworks.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bactrian.change.Confirmation;
import io.bactrian.change.Result;
import io.bactrian.dataworks.DataWorksOperations;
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
public record ReleaseRequest(
        DataWorksOperations operation,
        List<String> ids,
        @Nullable String stage,
        @Nullable String description,
        boolean stopOnFailure,
        boolean mayTakeOffline) {
    public static final String OFFLINE = "Offline";

    public static ReleaseRequest forObjects(
            DataWorksOperations operation,
            List<String> objectIds,
            @Nullable String description,
            boolean stopOnFailure) {
        return new ReleaseRequest(operation, objectIds, null, description, stopOnFailure, false);
    }

    public static ReleaseRequest forRun(
            DataWorksOperations operation, String runId, @Nullable String stage, boolean mayTakeOffline) {
        return new ReleaseRequest(operation, List.of(runId), stage, null, false, mayTakeOffline);
    }

    public boolean startsRuns() {
        return operation == DataWorksOperations.deploy || operation == DataWorksOperations.offline;
    }

    /** The run's type on the wire. */
    public String type() {
        return operation == DataWorksOperations.offline ? OFFLINE : "Online";
    }

    /** The same for the same request, which is how a repeated command finds the release that it left. */
    public String key() {
        return operation + "-"
                + UUID.nameUUIDFromBytes((ids + " " + stage + (mayTakeOffline ? " confirmed" : "")).getBytes(UTF_8));
    }

    /** The result of a request that may not go ahead unconfirmed, if this is one. */
    public Optional<Result> refusal(boolean confirmed) {
        return operation == DataWorksOperations.offline && !confirmed
                ? Optional.of(Confirmation.of("--confirm", false)
                        .refusal(operation.name(), "take " + String.join(", ", ids) + " out of production", "confirm"))
                : Optional.empty();
    }
}
