package io.bactrian.sandbox.sls;

import io.bactrian.sandbox.Refusal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A logstore: its shards and consumer groups. It is the lock for all of them. */
public final class Logstore {
    private static final BigInteger KEY_SPACE = BigInteger.ONE.shiftLeft(128);
    private static final BigInteger LAST_KEY = KEY_SPACE.subtract(BigInteger.ONE);
    private static final int MAX_GROUPS = 30;

    private final String project;
    private final String name;
    private final Instant created;
    private final List<Shard> shards = new ArrayList<>();
    private final Map<String, ConsumerGroup> groups = new LinkedHashMap<>();
    private long balancedWrites;
    private volatile int keptDays = 30;
    private volatile boolean metrics;

    Logstore(String project, String name, int shardCount, Instant created) {
        this.created = created;
        this.project = project;
        this.name = name;
        for (int i = 0; i < shardCount; i++) {
            addShard(boundary(i, shardCount), boundary(i + 1, shardCount), List.of());
        }
    }

    private static BigInteger boundary(int index, int shardCount) {
        return KEY_SPACE
                .multiply(BigInteger.valueOf(index))
                .divide(BigInteger.valueOf(shardCount))
                .min(LAST_KEY);
    }

    public String project() {
        return project;
    }

    public String name() {
        return name;
    }

    Instant created() {
        return created;
    }

    /** Sets the retention that the logstore reports. Only {@link #expire} drops logs. */
    public void keepFor(int days) {
        keptDays = days;
    }

    int keptDays() {
        return keptDays;
    }

    public void makeMetricStore() {
        metrics = true;
    }

    boolean holdsMetrics() {
        return metrics;
    }

    /** Leaves so many cursors unused, as the service does. A pull ends there, and its next cursor lies beyond them. */
    public synchronized void skipCursors(int shard, int count) {
        for (int i = 0; i < count; i++) {
            shard(shard).append(new Shard.Stored(Shard.UNUSED, Instant.now().getEpochSecond(), false));
        }
    }

    /** Appends a group that no reader can decode: its first log claims more bytes than there are. */
    public void appendUndecodable(int shard) {
        append(shard, new byte[] {0x0A, 0x7F, 0x08, 0x01});
    }

    public void append(int shard, LogGroupBuilder group) {
        append(shard, group.encode());
    }

    /** Appends one encoded log group. The bytes are not copied or checked. */
    public void append(int shard, byte[] group) {
        append(shard, group, Instant.now());
    }

    public synchronized void append(int shard, byte[] group, Instant receivedAt) {
        shard(shard).append(new Shard.Stored(() -> group, receivedAt.getEpochSecond(), false));
    }

    /** Appends the same groups again and again. That takes little memory, and their pulls are compressed once. */
    public synchronized void appendRepeated(int shard, List<byte[]> cycle, int times) {
        long now = Instant.now().getEpochSecond();
        List<Shard.Stored> stored = cycle.stream()
                .map(group -> new Shard.Stored(() -> group, now, true))
                .toList();
        for (int i = 0; i < times; i++) {
            stored.forEach(shard(shard)::append);
        }
    }

    /** Appends a group that is made anew for each pull, and must come out the same each time. */
    public synchronized void appendLazily(int shard, Supplier<byte[]> group) {
        shard(shard).append(new Shard.Stored(group, Instant.now().getEpochSecond(), false));
    }

    /** Appends to the writable shard that holds a hash key, or without a key to each in turn. */
    synchronized void route(@Nullable BigInteger key, Supplier<byte[]> group) {
        List<Shard> writable = writable().toList();
        if (writable.isEmpty()) {
            throw withoutShard();
        }
        Shard target = key == null
                ? writable.get((int) (balancedWrites++ % writable.size()))
                : writable.stream()
                        .filter(shard -> shard.beginKey.compareTo(key) <= 0)
                        .max(Comparator.comparing(shard -> shard.beginKey))
                        .orElseThrow();
        appendLazily(target.id, group);
    }

    /** Drops a shard's oldest groups, as its retention would. */
    public synchronized void expire(int shard, int groupCount) {
        shard(shard).expire(groupCount);
    }

    /** Splits a shard in the middle, and returns the ids of its two children. */
    public synchronized List<Integer> split(int shard) {
        Shard parent = shard(shard);
        return split(shard, parent.beginKey.add(parent.endKey).shiftRight(1));
    }

    synchronized List<Integer> split(int shard, BigInteger key) {
        Shard parent = writable(shard);
        if (key.compareTo(parent.beginKey) <= 0 || key.compareTo(parent.endKey) >= 0) {
            throw Call.invalid("invalid mid hash");
        }
        return List.of(addShard(parent.beginKey, key, List.of(parent)), addShard(key, parent.endKey, List.of(parent)));
    }

    /** Merges a shard with the writable one to its right, and returns the id of their child. */
    public synchronized int merge(int shard) {
        Shard left = writable(shard);
        Shard right = writable()
                .filter(other -> other.beginKey.equals(left.endKey))
                .findFirst()
                .orElseThrow(() -> Call.invalid("can not merge the last shard"));
        return addShard(left.beginKey, right.endKey, List.of(left, right));
    }

    private int addShard(BigInteger beginKey, BigInteger endKey, List<Shard> parents) {
        parents.forEach(parent -> parent.readOnly = true);
        Instant born = parents.isEmpty() || created.isAfter(Instant.now()) ? created : Instant.now();
        shards.add(new Shard(shards.size(), beginKey, endKey, parents, born.getEpochSecond()));
        return shards.size() - 1;
    }

    public synchronized List<Integer> shardIds() {
        return shards.stream().map(shard -> shard.id).toList();
    }

    /** The shards that take writes, in the order of their keys. */
    public synchronized List<Integer> writableShardIds() {
        return writable().map(shard -> shard.id).toList();
    }

    public synchronized String beginCursor(int shard) {
        return cursor(shard, shard(shard).begin());
    }

    public synchronized String endCursor(int shard) {
        return cursor(shard, shard(shard).end());
    }

    /** The cursor that follows this many groups, counted from the first one ever written to the shard. */
    public synchronized String cursor(int shard, long groupsBefore) {
        return shard(shard).cursor(groupsBefore);
    }

    /** The reverse of {@link #cursor}. */
    public synchronized long position(int shard, String cursor) {
        return shard(shard).position(cursor).orElseThrow(Logstore::invalidCursor);
    }

    public synchronized ConsumerGroup createGroup(String group, Duration timeout, boolean ordered) {
        if (groups.containsKey(group)) {
            throw new Refusal(400, "ConsumerGroupAlreadyExist", "consumer group already exist");
        }
        if (groups.size() >= MAX_GROUPS) {
            throw new Refusal(400, "ConsumerGroupQuotaExceed", "consumer group quota exceed");
        }
        ConsumerGroup created = new ConsumerGroup(this, group, timeout, ordered);
        groups.put(group, created);
        return created;
    }

    public synchronized boolean hasGroup(String group) {
        return groups.containsKey(group);
    }

    public synchronized ConsumerGroup group(String group) {
        ConsumerGroup found = groups.get(group);
        if (found == null) {
            throw new Refusal(404, "ConsumerGroupNotExist", "consumer group not exist");
        }
        return found;
    }

    public synchronized List<ConsumerGroup> groups() {
        return List.copyOf(groups.values());
    }

    public synchronized void deleteGroup(String group) {
        groups.remove(group);
    }

    synchronized List<Shard> shards() {
        return List.copyOf(shards);
    }

    synchronized Shard shard(int id) {
        if (id >= shards.size()) {
            throw new Refusal(400, "ShardNotExist", "shard " + id + " does not exist");
        }
        return shards.get(id);
    }

    private Stream<Shard> writable() {
        return shards.stream().filter(shard -> !shard.readOnly).sorted(Comparator.comparing(shard -> shard.beginKey));
    }

    private Shard writable(int id) {
        return writable()
                .filter(shard -> shard.id == id)
                .findFirst()
                .orElseThrow(() -> Call.invalid("invalid shard id"));
    }

    static Refusal invalidCursor() {
        return new Refusal(400, "InvalidCursor", "this cursor is invalid");
    }

    static Refusal withoutShard() {
        return new Refusal(400, "LogStoreWithoutShard", "logstore has no shard");
    }
}
