package io.bactrian.sls.group;

import io.bactrian.cloud.CloudFailure;
import io.bactrian.sls.client.GroupClient;
import io.bactrian.sls.client.GroupClient.Checkpoint;
import io.bactrian.sls.client.LogstoreClient;
import io.bactrian.sls.client.LogstoreClient.Group;
import io.bactrian.sls.client.LogstoreClient.Shard;
import io.bactrian.sls.plan.Start;
import io.bactrian.sls.plan.Subscription;
import io.bactrian.sls.shard.ShardLease.Resume;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * Makes sure that the consumer group exists and that its checkpoints are right: a new group gets its start, and one that
 * was deleted gets back what this member knows. Every call blocks, and may be repeated after a failure.
 */
final class GroupSetup {
    private static final Logger LOG = LoggerFactory.getLogger(GroupSetup.class);
    private static final Duration TIME_TO_SEED = Duration.ofSeconds(4);

    private final LogstoreClient logstore;
    private final GroupClient group;
    private final Subscription subscription;
    private final MemberName member;
    private final Function<List<Shard>, Start> startOf;
    private final KnownPlaces places = new KnownPlaces();
    // Outlives a failed attempt, so that a lost reply does not leave the group without its start.
    private final Map<Integer, String> seeds = new HashMap<>();
    private volatile Duration timeToRestore = Duration.ZERO;
    private boolean madeAgain;

    GroupSetup(
            LogstoreClient logstore,
            Subscription subscription,
            MemberName member,
            Function<List<Shard>, Start> startOf) {
        this.logstore = logstore;
        this.group = logstore.group(subscription.group());
        this.subscription = subscription;
        this.member = member;
        this.startOf = startOf;
    }

    /** Returns the group's settings, which for an existing group are left as they are. */
    Group join() {
        Optional<Group> found = group.find();
        List<Shard> shards = logstore.shards();
        places.shardsAre(shards);
        Start start = startOf.apply(shards);
        if (found.isEmpty() && start != Start.Edge.BEGIN) {
            seeds.clear();
            shards.forEach(shard -> seeds.put(shard.id(), logstore.cursor(shard.id(), start)));
        }
        Optional<Group> existing = found.or(this::createUnlessPresent);
        if (!seeds.isEmpty()) {
            fillIn(seeds);
        } else if (existing.isPresent()) {
            adopt(start, shards.size());
        }
        Group settings = existing.orElseGet(this::newSettings);
        timeToRestore = settings.timeout().multipliedBy(3).dividedBy(4);
        return settings;
    }

    private void adopt(Start start, int shardCount) {
        LOG.atLevel(start == Start.Edge.BEGIN || subscription.hasSeveralLogstores() ? Level.INFO : Level.WARN)
                .log(
                        "The consumer group {} exists on {}, so it goes on from its checkpoints and start={} is ignored.",
                        subscription.group(),
                        logstore.name(),
                        start);
        if (look().size() < shardCount && start != Start.Edge.BEGIN) {
            // Another process may have made the group a moment ago, and be about to seed it.
            places.expectOthers(TIME_TO_SEED);
        }
    }

    /** Before this member joins again: the group may have been deleted, and another member may have made it anew. */
    void restore() {
        List<Shard> shards = logstore.shards();
        madeAgain |= places.shardsAre(shards);
        if (group.find().isEmpty()) {
            LOG.error(
                    madeAgain
                            ? "The consumer group {} is gone, since {} was deleted and made again. The new logstore is read from its beginning."
                            : "The consumer group {} on {} was deleted. It is made again, and each member puts back the checkpoints that it knows.",
                    subscription.group(),
                    logstore.name());
            createUnlessPresent();
        }
        if (fillIn(places.ours()) < shards.size() && !madeAgain) {
            places.expectOthers(timeToRestore);
        }
        madeAgain = false;
    }

    /** Returns the group if another process has made it first. */
    private Optional<Group> createUnlessPresent() {
        try {
            group.create(subscription.groupTimeout(), subscription.ordered());
            LOG.info("Created the consumer group {} on {}.", subscription.group(), logstore.name());
            return Optional.empty();
        } catch (CloudFailure e) {
            if (!e.isOutcomeUnknown()) {
                seeds.clear();
            }
            if (!e.code().equals(GroupClient.GROUP_EXISTS)) {
                throw e;
            }
            return Optional.of(group.find().orElseGet(this::newSettings));
        }
    }

    private Group newSettings() {
        return new Group(subscription.group(), subscription.groupTimeout(), subscription.ordered());
    }

    /** Gives these checkpoints to the shards that have none, and returns how many shards then have one. */
    private int fillIn(Map<Integer, String> cursors) {
        Map<Integer, Checkpoint> saved = look();
        Map<Integer, String> missing = new HashMap<>(cursors);
        missing.keySet().removeAll(saved.keySet());
        missing.forEach((shard, cursor) -> {
            group.force(shard, cursor);
            places.saw(shard, cursor);
        });
        return saved.size() + missing.size();
    }

    /** Reads all checkpoints, to remember them and to compare the members that saved them with this one. */
    Map<Integer, Checkpoint> look() {
        Map<Integer, Checkpoint> saved = group.checkpoints();
        saved.forEach((shard, checkpoint) -> {
            places.saw(shard, checkpoint.cursor());
            member.compareWith(checkpoint, logstore.name(), subscription.group());
        });
        if (saved.size() >= places.shardCount()) {
            places.allAreSaved();
        }
        return saved;
    }

    /** Where a reader starts, or empty while another member may still set that. */
    Optional<Resume> resume(int shard) {
        Optional<Checkpoint> saved = group.checkpoint(shard);
        if (places.shard(shard).isEmpty()
                || (saved.isEmpty() && places.of(shard).isPresent())) {
            places.shardsAre(logstore.shards());
        }
        if (saved.isPresent()) {
            member.compareWith(saved.get(), logstore.name(), subscription.group());
            return Optional.of(new Resume(saved.get().cursor(), true));
        }
        Optional<KnownPlaces.Place> known = places.of(shard);
        if (known.isPresent() && !known.get().ours()) {
            places.expectOthersOnce(timeToRestore);
        }
        if (!known.map(KnownPlaces.Place::ours).orElse(false) && places.isExpectingOthers()) {
            return Optional.empty();
        }
        // A shard that never had a checkpoint was born after its group, or its group starts at the beginning.
        return Optional.of(new Resume(
                known.map(KnownPlaces.Place::cursor).orElseGet(() -> logstore.cursor(shard, Start.Edge.BEGIN)), false));
    }

    KnownPlaces places() {
        return places;
    }
}
