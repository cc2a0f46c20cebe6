package io.bactrian.sls;

import static java.util.Objects.requireNonNull;

import io.bactrian.change.ReadBack;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.core.Backoff;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes sure that the consumer group exists, and gives a new one its starting checkpoints. */
final class GroupSetup {
    private static final Logger LOG = LoggerFactory.getLogger(GroupSetup.class);
    private static final ReadBack WAIT_FOR_SEEDS =
            new ReadBack(5, new Backoff(Duration.ofMillis(250), Duration.ofSeconds(2)));

    private final LogstoreClient client;
    private final Subscription subscription;
    private final Map<Integer, String> lastCommits = new ConcurrentHashMap<>();
    // Outlives a failed attempt, so that a lost reply does not leave the group without its start.
    private final Map<Integer, String> unsentSeeds = new HashMap<>();
    private boolean existed;

    GroupSetup(LogstoreClient client) {
        this.client = client;
        this.subscription = client.subscription();
    }

    /** Remembers a checkpoint, in case the group is deleted under us. */
    void committed(int shard, String cursor) {
        lastCommits.put(shard, cursor);
    }

    /** Returns the group's settings, which for an existing group are left as they are. It may be called again after a failure. */
    LogstoreClient.Group ensure() {
        Optional<LogstoreClient.Group> found = client.group();
        LogstoreClient.Group group = found.orElseGet(this::create);
        if (!unsentSeeds.isEmpty()) {
            seed();
        } else if (!existed && subscription.start() != Start.Edge.BEGIN) {
            // Another process may have made the group a moment ago, and be about to seed it.
            int shards = client.shards().size();
            WAIT_FOR_SEEDS.until(client::checkpoints, saved -> saved.size() >= shards);
        }
        existed = true;
        return group;
    }

    private LogstoreClient.Group create() {
        unsentSeeds.clear();
        if (existed) {
            LOG.error(
                    "The consumer group {} was deleted. It is made again with the checkpoints that this process knows; other shards are read from their beginning.",
                    subscription.group());
            unsentSeeds.putAll(lastCommits);
            unsentSeeds.keySet().retainAll(client.shards());
        } else if (subscription.start() != Start.Edge.BEGIN) {
            client.shards().forEach(shard -> unsentSeeds.put(shard, client.cursor(shard, subscription.start())));
        }
        LogstoreClient.Group group = new LogstoreClient.Group(subscription.groupTimeout(), subscription.ordered());
        try {
            client.createGroup(group);
            LOG.info(
                    "Created the consumer group {} on {}/{}.",
                    subscription.group(),
                    subscription.project(),
                    subscription.logstore());
            return group;
        } catch (CloudFailure e) {
            if (!e.isOutcomeUnknown()) {
                unsentSeeds.clear();
            }
            if (!e.code().equals("ConsumerGroupAlreadyExist")) {
                throw e;
            }
            return client.group().orElse(group);
        }
    }

    private void seed() {
        unsentSeeds.keySet().removeAll(client.checkpoints().keySet());
        for (int shard : List.copyOf(unsentSeeds.keySet())) {
            client.seed(shard, requireNonNull(unsentSeeds.get(shard)));
            unsentSeeds.remove(shard);
        }
    }
}
