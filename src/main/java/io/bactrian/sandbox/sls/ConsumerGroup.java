package io.bactrian.sandbox.sls;

import io.bactrian.sandbox.Refusal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A consumer group: its settings, its checkpoints, and who reads what. */
public final class ConsumerGroup {

    /** A checkpoint as the service lists it; the time is in microseconds. */
    record Checkpoint(String cursor, long updateTime, String consumer) {
        static final Checkpoint NEVER_SAVED = new Checkpoint("", 0, "");
    }

    private final Logstore logstore;
    private final String name;
    private final Assignments assignments = new Assignments();
    private final Map<Integer, Checkpoint> checkpoints = new ConcurrentHashMap<>();
    private volatile Duration timeout;
    private volatile boolean ordered;

    ConsumerGroup(Logstore logstore, String name, Duration timeout, boolean ordered) {
        this.logstore = logstore;
        this.name = name;
        this.timeout = timeout;
        this.ordered = ordered;
    }

    public String name() {
        return name;
    }

    public Duration timeout() {
        return timeout;
    }

    public boolean isOrdered() {
        return ordered;
    }

    void configure(Duration newTimeout, boolean newOrdered) {
        timeout = newTimeout;
        ordered = newOrdered;
    }

    /** The saved cursor; empty when there is none. */
    public String checkpoint(int shard) {
        return saved(shard).cursor();
    }

    Checkpoint saved(int shard) {
        return checkpoints.getOrDefault(shard, Checkpoint.NEVER_SAVED);
    }

    List<Integer> shardIds() {
        return logstore.shardIds();
    }

    /** The consumer that may move a shard's checkpoint. */
    public Optional<String> holder(int shard) {
        synchronized (logstore) {
            return Optional.ofNullable(current().holder(shard));
        }
    }

    public List<String> consumers() {
        synchronized (logstore) {
            return current().consumers();
        }
    }

    /** Whether every shard that holds logs is checkpointed at its end. */
    public boolean isCaughtUp() {
        synchronized (logstore) {
            return logstore.shards().stream().allMatch(shard -> isAtEnd(shard) || shard.begin() == shard.end());
        }
    }

    /** Removes a consumer, as if it had been silent for too long. */
    public void evict(String consumer) {
        synchronized (logstore) {
            current().drop(consumer);
        }
    }

    /** Leaves a shard out of heartbeat replies, as a transfer to a consumer that has gone silent does. */
    public void revoke(int shard) {
        synchronized (logstore) {
            current().withhold(shard, true);
        }
    }

    /** Ends a {@link #revoke}: the shard returns to its holder, or is granted anew if that has let go. */
    public void giveBack(int shard) {
        synchronized (logstore) {
            current().withhold(shard, false);
        }
    }

    /** Sets a checkpoint whoever holds the shard. */
    public void forceCheckpoint(int shard, String cursor) {
        save(shard, cursor, "", true);
    }

    List<Integer> heartbeat(String consumer, Set<Integer> listed) {
        synchronized (logstore) {
            List<Integer> grantable = logstore.shards().stream()
                    .filter(shard -> !isOver(shard) && !(ordered && hasUnfinishedAncestor(shard)))
                    .map(shard -> shard.id)
                    .toList();
            return current().heartbeat(consumer, listed, grantable);
        }
    }

    void save(int shard, String cursor, String consumer, boolean force) {
        synchronized (logstore) {
            if (!shardIds().contains(shard)) {
                throw new Refusal(404, "ShardNotExist", "shard not exist");
            }
            if (!force && !current().knows(consumer)) {
                throw new Refusal(404, "ConsumerNotExist", "consumer not exist in the consumer group");
            }
            if (!force && !consumer.equals(assignments.holder(shard))) {
                throw new Refusal(400, "ConsumerNotMatch", "the shard is not held by this consumer");
            }
            checkpoints.put(shard, new Checkpoint(cursor, System.currentTimeMillis() * 1000, consumer));
            if (isOver(logstore.shard(shard))) {
                assignments.free(shard);
            }
        }
    }

    private Assignments current() {
        assignments.dropSilent(timeout);
        return assignments;
    }

    private boolean isAtEnd(Shard shard) {
        return checkpoint(shard.id).equals(shard.cursor(shard.end()));
    }

    private boolean isOver(Shard shard) {
        return shard.readOnly && isAtEnd(shard);
    }

    private boolean hasUnfinishedAncestor(Shard shard) {
        return shard.parents.stream().anyMatch(parent -> !isOver(parent) || hasUnfinishedAncestor(parent));
    }
}
