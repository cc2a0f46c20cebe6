package io.bactrian.sls.group;

import io.bactrian.core.Durations;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.sls.client.GroupClient;
import io.bactrian.sls.client.LogstoreClient;
import io.bactrian.sls.shard.Hold;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Which shards the group has granted to this member, as far as its heartbeats can vouch for it. */
final class Membership {
    private static final Logger LOG = LoggerFactory.getLogger(Membership.class);
    private static final Duration SHORTEST_INTERVAL = Duration.ofMillis(100);

    /**
     * The shards granted now.
     *
     * @param term changes whenever this member was out of the group, so that all it read before is void
     * @param certain whether the shards are exactly those of the last heartbeat's reply
     */
    record Grant(Set<Integer> shards, int term, boolean certain) {}

    private final GroupClient group;
    private final GroupSetup setup;
    private final String member;
    private final Hold hold;
    private final Duration timeout;
    private final Duration interval;
    private final Set<Integer> reading = new HashSet<>();
    private Grant grant = new Grant(Set.of(), 0, false);
    private long lastBeat = System.nanoTime();
    private boolean evicted;
    private volatile boolean missing;
    private boolean leaving;

    Membership(GroupClient group, GroupSetup setup, String member, Hold hold, Duration timeout, Duration heartbeat) {
        this.group = group;
        this.setup = setup;
        this.member = member;
        this.hold = hold;
        this.timeout = timeout;
        interval = Duration.ofMillis(
                Math.max(SHORTEST_INTERVAL.toMillis(), Math.min(heartbeat.toMillis(), timeout.toMillis() / 4)));
    }

    Duration interval() {
        return interval;
    }

    Duration timeout() {
        return timeout;
    }

    /** Sends one heartbeat. Only the heartbeat thread calls this. */
    List<Integer> beat(List<Integer> held) {
        boolean rejoining = evicted;
        try {
            if (rejoining) {
                setup.restore();
            }
            long sent = System.nanoTime();
            // Half of what two intervals leave, so that one heartbeat may hang and the next still comes in time.
            Duration limit = timeout.minus(interval.multipliedBy(2)).dividedBy(2);
            // The service takes a member back only when it claims no shards.
            List<Integer> shards = group.heartbeat(member, rejoining ? List.of() : held, limit);
            evicted = false;
            missing = false;
            accept(shards, sent);
            return shards;
        } catch (RuntimeException e) {
            Failure failure = Failure.from(e);
            boolean out = failure.code().equals(GroupClient.NO_GROUP)
                    || failure.code().equals(GroupClient.NO_MEMBER);
            missing = LogstoreClient.isMissing(failure);
            if (!rejoining && (out || missing)) {
                evicted = true;
                loseAll();
            }
            if (out && !rejoining) {
                LOG.warn(
                        "{} is no longer in its consumer group. It joins again, and goes on from the checkpoints.",
                        member);
            } else {
                report(failure);
            }
            throw failure;
        }
    }

    private synchronized void report(Failure failure) {
        if (!leaving) {
            hold.set(failure);
        }
    }

    /** Whether the last heartbeat found no logstore. */
    boolean isLogstoreMissing() {
        return missing;
    }

    void commit(int shard, String cursor) {
        group.commit(member, shard, cursor);
    }

    /** From now on a heartbeat that fails is no news: its connection is about to be closed. */
    synchronized void leave() {
        leaving = true;
        hold.drop();
    }

    synchronized Grant grant() {
        if (System.nanoTime() - lastBeat > timeout.toNanos()) {
            if (!grant.shards().isEmpty()) {
                loseAll();
            }
            if (!hold.isSet()) {
                report(new Failure(
                        ErrorCode.Stalled,
                        "No heartbeat has been answered for " + Durations.format(timeout) + ", so no shard is read.",
                        "If it lasts, restart the route."));
            }
        }
        return grant;
    }

    /** Takes a granted shard for a reader. It stays in the heartbeats until {@link #release}, even if it is revoked. */
    synchronized boolean claim(int shard, int term) {
        return grant.term() == term && grant.shards().contains(shard) && reading.add(shard);
    }

    synchronized void release(int shard) {
        reading.remove(shard);
    }

    /** Whether a heartbeat must still list this shard, so that nobody else reads it. */
    synchronized boolean needs(int shard) {
        return reading.contains(shard) || grant.shards().contains(shard);
    }

    /** Takes a shard as gone until a heartbeat says otherwise. */
    synchronized void doubt(int shard) {
        Set<Integer> rest =
                grant.shards().stream().filter(held -> held != shard).collect(Collectors.toUnmodifiableSet());
        grant = new Grant(rest, grant.term(), false);
    }

    private synchronized void accept(List<Integer> shards, long sent) {
        grant = new Grant(Set.copyOf(shards), grant.term(), true);
        lastBeat = sent;
        hold.release();
    }

    private synchronized void loseAll() {
        grant = new Grant(Set.of(), grant.term() + 1, false);
    }
}
