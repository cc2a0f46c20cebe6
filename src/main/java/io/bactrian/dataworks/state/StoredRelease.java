package io.bactrian.dataworks.state;

import io.bactrian.change.Confirmation;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.dataworks.client.PipelineRun;
import io.bactrian.dataworks.client.RunItem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The file of an open release. The names of these components are the format. Times are epoch milliseconds.
 *
 * @param owner who drives it: the command line, a route or an inbox
 * @param route the route in whose figures and journal it counts
 * @param announced the statuses that the route was last told of
 */
public record StoredRelease(
        String owner,
        String key,
        String route,
        ReleaseRequest order,
        List<Target> targets,
        long savedAt,
        int calls,
        String announced) {

    /** One object of the release, or its one run. */
    public record Target(
            @Nullable String objectId,
            @Nullable String runId,
            @Nullable String stage,
            @Nullable RunClaim claim,
            boolean resumed,
            boolean outdated,
            @Nullable Confirmation confirmation,
            Status status,
            Result.@Nullable Problem error,
            @Nullable String requestId,
            @Nullable PipelineRun run,
            @Nullable List<RunItem> items,
            List<String> warnings,
            boolean ended,
            boolean parked,
            boolean waitsOnOthers,
            boolean blocked,
            long deadline,
            long quietSince,
            long dueAt) {}

    boolean includes(PipelineRun run) {
        return targets.stream()
                .anyMatch(target -> run.id().equals(target.runId())
                        || (target.claim() != null && target.claim().marks(run)));
    }
}
