package io.bactrian.logs;

import static java.util.Objects.requireNonNull;

import io.bactrian.logs.bytes.RewrittenLogs;
import java.nio.charset.Charset;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jpountz.xxhash.XXHash64;
import net.jpountz.xxhash.XXHashFactory;
import org.jspecify.annotations.Nullable;

/** The body of a Log Service exchange: a list of {@link LogEvent} maps, which are made only if a route asks for one. */
public final class LogPull extends AbstractList<Map<String, Object>> implements RandomAccess {
    private static final XXHash64 HASH = XXHashFactory.safeInstance().hash64();

    /** Equal for two readings of the same logs that the same rules have rewritten. It holds none of the logs. */
    public record Identity(Origin origin, int bytes, int logs, List<Object> rules) {}

    private final Origin origin;
    private final PullBytes bytes;
    private final Charset charset;
    private final List<LogGroup> groups;
    private final int logCount;
    private final int filteredCount;
    private final @Nullable RewrittenPull rewritten;
    private final List<Object> rules = new ArrayList<>();
    private final Map<LogGroup, String> groupIds = new HashMap<>();
    private @Nullable List<Map<String, Object>> maps;

    /**
     * Finds the logs in a pull, and fails if it does not hold the number of groups that the service announced.
     *
     * @param topics which topics to keep; null keeps all
     */
    public LogPull(
            Origin origin, PullBytes bytes, int groupCount, Charset charset, @Nullable Predicate<String> topics) {
        this.origin = origin;
        this.bytes = bytes;
        this.charset = charset;
        this.rewritten = null;
        try (PullBytes.Lease lease = bytes.open()) {
            groups = LogGroup.index(lease.data(), bytes.size());
            if (groups.size() != groupCount) {
                throw WireReader.damaged();
            }
            int pulled = count(groups);
            if (topics != null) {
                groups.removeIf(group -> !topics.test(LogText.decode(
                        lease.data(), group.topic().start(), group.topic().length(), charset)));
            }
            logCount = count(groups);
            filteredCount = pulled - logCount;
        }
    }

    /** A pull as rules left it. Its bytes and groups are still those that were pulled. */
    public LogPull(LogPull pulled, RewrittenPull rewritten, Object by) {
        this.rewritten = rewritten;
        rules.addAll(pulled.rules);
        rules.add(by);
        origin = pulled.origin;
        bytes = pulled.bytes;
        charset = pulled.charset;
        groups = pulled.groups;
        logCount = rewritten.size();
        filteredCount = pulled.filteredCount;
    }

    private static int count(List<LogGroup> groups) {
        return groups.stream().mapToInt(LogGroup::logCount).sum();
    }

    public Origin origin() {
        return origin;
    }

    public Identity identity() {
        return new Identity(origin, bytes.size(), logCount, List.copyOf(rules));
    }

    public PullBytes bytes() {
        return bytes;
    }

    public Charset charset() {
        return charset;
    }

    public List<LogGroup> groups() {
        return Collections.unmodifiableList(groups);
    }

    /** The logs as rules left them. They count instead of the bytes. */
    public Optional<RewrittenPull> rewritten() {
        return Optional.ofNullable(rewritten);
    }

    public int filteredCount() {
        return filteredCount;
    }

    /** What the ids of a group's logs start with. It does not depend on where a pull begins or ends. */
    public String groupId(LogGroup group, byte[] data) {
        long seed = (origin.project() + "/" + origin.logstore()).hashCode();
        long content = HASH.hash(data, group.whole().start(), group.whole().length(), seed);
        String place =
                origin.position().isPresent() ? Long.toString(origin.position().getAsLong() + group.number(), 36) : "q";
        return origin.shard() + "-" + place + "-" + Long.toUnsignedString(content, 36) + "-";
    }

    /** The same, for whoever has not opened the bytes. The first call hashes all groups, to open them only once. */
    public synchronized String groupId(LogGroup group) {
        if (groupIds.isEmpty()) {
            try (PullBytes.Lease lease = bytes.open()) {
                groups.forEach(each -> groupIds.put(each, groupId(each, lease.data())));
            }
        }
        return requireNonNull(groupIds.get(group));
    }

    /** Whether a route has asked for maps. It may have changed them, so from then on they count, not the bytes. */
    public synchronized boolean hasMaps() {
        return maps != null;
    }

    /** Forgets the maps, so that another attempt starts from the logs as they were pulled. */
    public synchronized void reset() {
        maps = null;
    }

    private synchronized List<Map<String, Object>> maps() {
        if (maps == null) {
            List<Map<String, Object>> made = new ArrayList<>(logCount);
            read(made::add);
            maps = made;
        }
        return maps;
    }

    /** Shows each log as a map without keeping the maps, so that later steps still take the byte path. */
    public synchronized void read(Consumer<Map<String, Object>> reader) {
        if (maps != null) {
            maps.forEach(reader);
        } else if (rewritten != null) {
            try (RewrittenPull.Lease lease = rewritten.open()) {
                RewrittenLogs logs = lease.logs();
                IntStream.range(0, logs.size()).mapToObj(logs::toEvent).forEach(reader);
            }
        } else {
            try (PullBytes.Lease lease = bytes.open()) {
                for (LogGroup group : groups) {
                    LogEvents events =
                            new LogEvents(lease.data(), charset, group, groupId(group, lease.data()), origin);
                    IntStream.range(0, group.logCount()).mapToObj(events::get).forEach(reader);
                }
            }
        }
    }

    @Override
    public synchronized int size() {
        return maps == null ? logCount : maps.size();
    }

    @Override
    public Map<String, Object> get(int index) {
        return maps().get(index);
    }

    @Override
    public Map<String, Object> set(int index, Map<String, Object> event) {
        return maps().set(index, event);
    }

    @Override
    public void add(int index, Map<String, Object> event) {
        maps().add(index, event);
    }

    @Override
    public Map<String, Object> remove(int index) {
        return maps().remove(index);
    }

    /** Holds none of the logs' text, since Camel quotes a body in its errors. */
    @Override
    public String toString() {
        return size() + " logs of shard " + origin.shard() + " from " + origin.cursor();
    }
}
