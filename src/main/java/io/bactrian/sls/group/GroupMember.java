package io.bactrian.sls.group;

import io.bactrian.core.Failure;
import io.bactrian.sls.client.LogstoreClient;
import io.bactrian.sls.plan.Start;
import io.bactrian.sls.plan.Subscription;
import io.bactrian.sls.shard.Hold;
import io.bactrian.sls.shard.LogstoreResources;
import io.bactrian.sls.shard.RetriedStep;
import io.bactrian.sls.shard.ShardHistory;
import io.bactrian.sls.shard.ShardReader;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * This process in the consumer group of one logstore. It joins, and keeps one reader going for each shard that is
 * granted. Only the event loop calls it.
 */
final class GroupMember {
    private static final Logger LOG = LoggerFactory.getLogger(GroupMember.class);
    private static final int BEATS_BETWEEN_LOOKS = 12;

    private record Reading(ShardReader reader, int term) {}

    private final LogstoreResources resources;
    private final MemberName name;
    private final GroupSetup setup;
    private final Hold hold;
    private final RetriedStep joining;
    private final Map<Integer, Reading> readers = new HashMap<>();
    private final Map<Integer, ShardHistory> histories = new HashMap<>();
    private volatile @Nullable Heartbeats heartbeats;
    private Set<Integer> lastGranted = Set.of();
    private int beatsSinceChange;
    private volatile boolean missingAtJoin;
    private boolean looking;
    private boolean stopping;

    GroupMember(LogstoreResources resources, MemberName name, Function<List<LogstoreClient.Shard>, Start> startOf) {
        this.resources = resources;
        this.name = name;
        setup = new GroupSetup(resources.client(), resources.subscription(), name, startOf);
        hold = resources.hold("group");
        joining = new RetriedStep(resources.loop(), resources.calls(), hold, RetriedStep.CALLS::after, () -> {});
    }

    void start() {
        joining.start(Duration.ZERO, this::join, joined -> {
            joined.start();
            heartbeats = joined;
        });
    }

    private Heartbeats join() {
        Subscription subscription = resources.subscription();
        LogstoreClient client = resources.client();
        Membership membership = new Membership(
                client.group(subscription.group()),
                setup,
                name.toString(),
                hold,
                joinGroup().timeout(),
                subscription.heartbeat());
        return new Heartbeats(
                client.name(),
                subscription.group(),
                name.toString(),
                membership,
                () -> resources.loop().post(() -> afterBeat(membership)));
    }

    private LogstoreClient.Group joinGroup() {
        try {
            return setup.join();
        } catch (Failure e) {
            missingAtJoin = LogstoreClient.isMissing(e);
            throw e;
        }
    }

    /** Whether the service last said that the logstore does not exist. */
    boolean isLogstoreMissing() {
        return heartbeats == null ? missingAtJoin : heartbeats.membership().isLogstoreMissing();
    }

    private void afterBeat(Membership membership) {
        Membership.Grant grant = membership.grant();
        beatsSinceChange = grant.shards().equals(lastGranted) ? beatsSinceChange + 1 : 0;
        lastGranted = grant.shards();
        followGrant();
        // A change may mean a new member, whose checkpoints will soon show what it does.
        boolean due = beatsSinceChange < BEATS_BETWEEN_LOOKS
                ? Integer.bitCount(beatsSinceChange) == 1
                : beatsSinceChange % BEATS_BETWEEN_LOOKS == 0;
        if (due && grant.certain() && !looking && !stopping) {
            looking = true;
            resources.calls().submit(this::look, () -> looking = false);
        }
    }

    private void look() {
        try {
            setup.look();
        } catch (RuntimeException e) {
            LOG.debug(
                    "The checkpoints of {} were not read: {}",
                    resources.client().name(),
                    e.getMessage());
        }
    }

    private void followGrant() {
        if (heartbeats == null) {
            return;
        }
        Membership membership = heartbeats.membership();
        Membership.Grant grant = membership.grant();
        readers.forEach((shard, reading) -> {
            if (reading.term() != grant.term()) {
                reading.reader().giveUp();
            } else if (stopping || !grant.shards().contains(shard)) {
                reading.reader().drain();
            }
        });
        for (int shard : grant.shards()) {
            if (!stopping && membership.claim(shard, grant.term())) {
                read(shard, grant.term(), membership);
            }
        }
        histories.forEach((shard, history) -> {
            if (grant.certain() && !membership.needs(shard)) {
                history.letGo();
                setup.places().letGo(shard);
            }
        });
    }

    /** A shard that comes back gets a new reader, which starts from the checkpoint. */
    private void read(int shard, int term, Membership membership) {
        ShardHistory history = histories.computeIfAbsent(shard, id -> new ShardHistory(id, resources));
        ShardReader reader =
                new ShardReader(shard, resources, new GroupLease(shard, setup, membership), history, () -> {
                    readers.remove(shard);
                    membership.release(shard);
                    followGrant();
                });
        readers.put(shard, new Reading(reader, term));
        LOG.atLevel(resources.subscription().hasSeveralLogstores() ? Level.DEBUG : Level.INFO)
                .log("Route {} reads {}.", resources.job().routeId(), reader);
        reader.start();
    }

    void tick() {
        followGrant();
        readers.values().forEach(reading -> reading.reader().tick());
        resources.publishHolding();
    }

    /** Drains every shard. Heartbeats go on meanwhile, so that the last commits are accepted. */
    void stop() {
        if (!stopping && joining.isBusy()) {
            joining.cancel();
        }
        stopping = true;
        followGrant();
    }

    boolean isDrained() {
        return stopping && readers.isEmpty();
    }

    /** Takes back all that this member has reported. */
    void leave() {
        if (heartbeats != null) {
            heartbeats.membership().leave();
        }
        resources.withdraw();
    }

    /** Blocks until the heartbeat thread has ended, so it is not for the event loop. */
    void stopHeartbeats() {
        if (heartbeats != null) {
            heartbeats.stop();
        }
    }
}
