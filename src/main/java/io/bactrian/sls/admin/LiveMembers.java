package io.bactrian.sls.admin;

import io.bactrian.change.ReadBack;
import io.bactrian.core.Durations;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.sls.client.LogstoreClient;
import io.bactrian.sls.client.LogstoreClient.Group;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Finds out whether a group has a live member, which the service has no call for. */
final class LiveMembers {
    /** Always the same, so that one command is not taken for a member by the next. */
    private static final String OWN_NAME = "bactrian-groups-command";

    private static final Duration HEARTBEAT_TIMEOUT = Duration.ofSeconds(10);

    private final LogstoreClient logstore;
    private final Group group;
    private final List<ShardStanding> shards;

    LiveMembers(LogstoreClient logstore, Group group, List<ShardStanding> shards) {
        this.logstore = logstore;
        this.group = group;
        this.shards = shards;
    }

    /** Only reads, and so sees only a member that has had logs to deliver. */
    void requireNoneSavedLately() {
        Instant lately = Instant.now().minus(group.timeout());
        for (ShardStanding shard : shards) {
            if (shard.holder().isPresent()
                    && shard.checkpoint().orElseThrow().saved().isAfter(lately)) {
                throw inUse(shard.holder().get() + " saved a checkpoint less than " + Durations.format(group.timeout())
                        + " ago");
            }
        }
    }

    /** Joins the group. A member that is alone is granted every shard, and holds them while the command writes. */
    void requireAllShardsFree() {
        List<Integer> unfinished = shards.stream()
                .filter(shard -> !shard.isFinished())
                .map(shard -> shard.shard().id())
                .sorted()
                .toList();
        boolean someMustWait = group.ordered()
                && shards.stream().anyMatch(shard -> shard.shard().readOnly() && !shard.isFinished());
        // A shard that waits for its parent is granted to nobody, but the oldest has no parent left.
        List<Integer> grantable = someMustWait ? unfinished.subList(0, 1) : unfinished;
        List<Integer> held = new ArrayList<>();
        ReadBack.Outcome<List<Integer>> joined = ReadBack.threeTimes(Duration.ofMillis(500))
                .until(
                        () -> {
                            List<Integer> granted =
                                    logstore.group(group.name()).heartbeat(OWN_NAME, held, HEARTBEAT_TIMEOUT);
                            held.clear();
                            held.addAll(granted);
                            return granted;
                        },
                        granted -> granted.containsAll(grantable));
        Failure failure = joined.failure();
        if (!joined.confirmed()) {
            throw failure != null ? failure : inUse("another member holds shards");
        }
    }

    private Failure inUse(String sign) {
        return new Failure(
                ErrorCode.GroupInUse,
                "The consumer group " + group.name() + " of " + logstore.name() + " has a live member: " + sign
                        + ". Nothing was changed.",
                "Stop every process of the group, wait " + Durations.format(group.timeout()) + ", and try again.");
    }
}
