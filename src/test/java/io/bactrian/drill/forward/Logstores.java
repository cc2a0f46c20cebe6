package io.bactrian.drill.forward;

import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.Request;
import io.bactrian.sandbox.sls.AuditLogs;
import io.bactrian.sandbox.sls.ConsumerGroup;
import io.bactrian.sandbox.sls.Logstore;
import io.bactrian.sandbox.sls.SlsSandbox;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** One large logstore, which the faults of shards and groups strike, and small ones that come and go beside it. */
final class Logstores {
    static final String PATTERN = SlsSandbox.LOGSTORE + "*";

    private static final int SHARDS = 6;
    private static final Duration GROUP_TIMEOUT = Duration.ofSeconds(3);

    final Logstore large;

    private final SlsSandbox sls;
    private final boolean ordered;
    private final List<Logstore> all = new CopyOnWriteArrayList<>();
    private final Map<String, Long> mostGroupsInFlight = new ConcurrentHashMap<>();
    private final Map<String, Long> lastCommitted = new ConcurrentHashMap<>();
    private int made;

    Logstores(SlsSandbox sls, int count, boolean ordered) {
        this.sls = sls;
        this.ordered = ordered;
        large = create(SlsSandbox.LOGSTORE, SHARDS);
        while (all.size() < count) {
            addSmall();
        }
    }

    private Logstore create(String name, int shards) {
        Logstore store = sls.createLogstore(SlsSandbox.PROJECT, name, shards);
        synchronized (store) {
            if (!store.hasGroup(SlsSandbox.GROUP)) {
                store.createGroup(SlsSandbox.GROUP, GROUP_TIMEOUT, ordered);
            }
        }
        all.add(store);
        return store;
    }

    void addSmall() {
        create(SlsSandbox.LOGSTORE + "-" + ++made, 1 + made % 2);
    }

    /** Takes a small logstore out of the stream. Running the result deletes it. */
    Runnable retireSmall() {
        if (all.size() == 1) {
            addSmall();
        }
        Logstore store = all.remove(1);
        return () -> sls.deleteLogstore(store.project(), store.name());
    }

    /** Gives the small logstores half of the logs. */
    void write(AuditLogs logs, int count) {
        int each = count / 2 / Math.max(1, all.size() - 1);
        all.stream().skip(1).forEach(small -> logs.write(small, each));
        logs.write(large, count - each * (all.size() - 1));
    }

    int shardCount() {
        return all.stream().mapToInt(store -> store.writableShardIds().size()).sum();
    }

    boolean areCaughtUp() {
        return all.stream().allMatch(store -> store.groups().stream().anyMatch(ConsumerGroup::isCaughtUp));
    }

    boolean haveNoMembers() {
        return all.stream()
                .flatMap(store -> store.groups().stream())
                .allMatch(group -> group.consumers().isEmpty());
    }

    /** Logs are in flight from when they are pulled until the checkpoint passes them. */
    Reply noteInFlight(Request pull, Reply reply) {
        String next = reply.headers().get("x-log-cursor");
        String path = pull.rawPath();
        for (Logstore store : all) {
            if (next != null && path.contains("/logstores/" + store.name() + "/")) {
                int shard = Integer.parseInt(path.substring(path.lastIndexOf('/') + 1));
                String checkpoint = store.groups().stream()
                        .map(group -> group.checkpoint(shard))
                        .findFirst()
                        .orElse("");
                // A deleted group has no checkpoints, which must not excuse reading everything again.
                long committed = lastCommitted.merge(
                        path, checkpoint.isEmpty() ? 0 : store.position(shard, checkpoint), Math::max);
                mostGroupsInFlight.merge(path, Math.max(0, store.position(shard, next) - committed), Math::max);
            }
        }
        return reply;
    }

    void forgetPeaks() {
        mostGroupsInFlight.clear();
    }

    /** The sum of each shard's peak. */
    long mostInFlight() {
        return AuditLogs.LOGS_PER_GROUP
                * mostGroupsInFlight.values().stream()
                        .mapToLong(Long::longValue)
                        .sum();
    }
}
