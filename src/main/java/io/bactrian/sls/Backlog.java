package io.bactrian.sls;

import io.bactrian.cloud.CloudFailure;
import io.bactrian.core.Failure;
import io.bactrian.sls.client.GroupClient;
import io.bactrian.sls.client.LogstoreClient;
import io.bactrian.sls.client.SlsClient;
import io.bactrian.sls.plan.Cursors;
import io.bactrian.sls.plan.Start;
import io.bactrian.sls.plan.Subscription;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells when a consumer group has checkpointed every shard at its end. */
public final class Backlog implements AutoCloseable {
    private final SlsClient sls;
    private final LogstoreClient client;
    private final GroupClient group;
    private Map<Integer, String> ends = Map.of();
    private boolean reachedOnce;

    Backlog(SlsClient sls, Subscription subscription) {
        this.sls = sls;
        client = sls.logstore(subscription.logstore());
        group = client.group(subscription.group());
    }

    /** Fails if the logstore cannot be read for a reason that waiting will not cure, such as a wrong name or key. */
    public void requireReadable() {
        for (int attempt = 1; ; attempt++) {
            try {
                client.shards();
                return;
            } catch (CloudFailure e) {
                if (e.isOutcomeUnknown() || e.code().endsWith("QuotaExceed") || e.httpStatus() == 429) {
                    return;
                }
                // An expired temporary key is renewed by its first refusal.
                if (attempt == 2) {
                    throw e;
                }
            }
        }
    }

    /**
     * Looks once; call it until it is true. The ends of a logstore that is being written never stand still, so it is
     * also true when the checkpoints have twice reached the ends as they were.
     */
    public boolean isCaughtUp() {
        try {
            if (ends.isEmpty()) {
                ends = currentEnds();
            }
            Map<Integer, GroupClient.Checkpoint> checkpoints = group.checkpoints();
            // The service removes a read-only shard once its logs have expired.
            List<Integer> shards = shardIds();
            if (!ends.entrySet().stream()
                    .filter(end -> shards.contains(end.getKey()))
                    .allMatch(end -> hasReached(checkpoints.get(end.getKey()), end.getValue()))) {
                return false;
            }
            Map<Integer, String> reached = ends;
            ends = currentEnds();
            boolean caughtUp =
                    ends.equals(reached) || (reachedOnce && ends.keySet().equals(reached.keySet()));
            reachedOnce = true;
            return caughtUp;
        } catch (Failure e) {
            // The consumer meets the same fault, and reports it.
            return false;
        }
    }

    private Map<Integer, String> currentEnds() {
        return shardIds().stream()
                .collect(Collectors.toMap(shard -> shard, shard -> client.cursor(shard, Start.Edge.END)));
    }

    private List<Integer> shardIds() {
        return client.shards().stream().map(LogstoreClient.Shard::id).toList();
    }

    private static boolean hasReached(GroupClient.@Nullable Checkpoint checkpoint, String end) {
        return checkpoint != null
                && (checkpoint.cursor().equals(end) || Cursors.distance(end, checkpoint.cursor()) > 0);
    }

    @Override
    public void close() {
        sls.close();
    }
}
