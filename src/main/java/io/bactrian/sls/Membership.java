package io.bactrian.sls;

import io.bactrian.core.Failure;
import io.bactrian.logs.Holds;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Which shards the group has granted to this member, as far as its heartbeats can vouch for it. */
final class Membership {
    static final String HOLD_SOURCE = "group";

    private static final Logger LOG = LoggerFactory.getLogger(Membership.class);

    private final LogstoreClient client;
    private final GroupSetup setup;
    private final String member;
    private final Holds holds;
    private final Duration timeout;
    private Set<Integer> granted = Set.of();
    private long lastBeat = System.nanoTime();
    private int term;
    private boolean groupMissing;
    private boolean evicted;
    private volatile boolean leaving;

    /**
     * The shards granted now.
     *
     * @param term changes whenever this member was out of the group, so that all it read before is void
     */
    record Grant(Set<Integer> shards, int term) {}

    Membership(LogstoreClient client, GroupSetup setup, String member, Holds holds, Duration timeout) {
        this.client = client;
        this.setup = setup;
        this.member = member;
        this.holds = holds;
        this.timeout = timeout;
    }

    /** Sends one heartbeat. Only the library's heartbeat thread calls this. */
    List<Integer> beat(List<Integer> held) {
        long sent = System.nanoTime();
        try {
            if (groupMissing) {
                setup.ensure();
                groupMissing = false;
            }
            // The service takes a member back only when it claims no shards.
            List<Integer> shards = client.heartbeat(member, evicted ? List.of() : held);
            evicted = false;
            accept(shards, sent);
            holds.release(HOLD_SOURCE);
            return shards;
        } catch (RuntimeException e) {
            Failure failure = Failure.from(e);
            groupMissing |= failure.code().equals("ConsumerGroupNotExist");
            if (groupMissing || failure.code().equals("NotExistConsumerWithBody")) {
                evicted = true;
                LOG.warn(
                        "{} is no longer in its consumer group. It joins again, and goes on from the checkpoints.",
                        member);
                loseAll();
            }
            if (!leaving && (!evicted || !failure.code().contains("NotExist"))) {
                holds.hold(HOLD_SOURCE, failure);
            }
            throw failure;
        }
    }

    /** From now on a heartbeat that fails is no news: its connection is about to be closed. */
    void leave() {
        leaving = true;
    }

    synchronized Grant grant() {
        if (!granted.isEmpty() && System.nanoTime() - lastBeat > timeout.toNanos()) {
            loseAll();
        }
        return new Grant(granted, term);
    }

    /** Takes a shard as gone until a heartbeat says otherwise. */
    synchronized void doubt(int shard) {
        granted = granted.stream().filter(held -> held != shard).collect(Collectors.toUnmodifiableSet());
    }

    private synchronized void accept(List<Integer> shards, long sent) {
        granted = Set.copyOf(shards);
        lastBeat = sent;
    }

    private synchronized void loseAll() {
        granted = Set.of();
        term++;
    }
}
