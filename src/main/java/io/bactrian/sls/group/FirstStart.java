package io.bactrian.sls.group;

import io.bactrian.core.Failure;
import io.bactrian.files.DataDir;
import io.bactrian.files.StateFile;
import io.bactrian.sls.client.FewAtOnce;
import io.bactrian.sls.client.LogstoreClient.Shard;
import io.bactrian.sls.client.SlsClient;
import io.bactrian.sls.plan.LogstoreName;
import io.bactrian.sls.plan.Start;
import io.bactrian.sls.plan.Subscription;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Which of several logstores {@code start} applies to: those that existed when the route first started. A later one is
 * read from its beginning, even if it was made while the route was down.
 */
final class FirstStart {
    private static final StateFile<Stored> FILE = StateFile.of(
                    Stored.class, 1, "Delete it. The first start is then judged from the group's checkpoints.")
            .requiring("time", "born_by", "logstores");
    // The service refuses a client whose clock is further off than this.
    private static final Duration MOST_SKEW = Duration.ofMinutes(15);
    private static final Duration STARTING = Duration.ofMinutes(1);

    /**
     * In epoch seconds.
     *
     * @param bornBy the first start, which is before {@code time} if another machine made it
     */
    record Stored(long time, long bornBy, List<String> logstores) {}

    private final SlsClient client;
    private final Subscription subscription;
    private final Path file;
    private final Instant started = Instant.now();
    private volatile @Nullable Stored stored;

    FirstStart(SlsClient client, Subscription subscription, DataDir data) {
        this.client = client;
        this.subscription = subscription;
        String name = subscription.group() + " " + subscription.logstores() + " "
                + client.access().address().host();
        file = data.state().resolve("sls").resolve(DataDir.fileName(name) + ".json");
    }

    /** Reads the first start, or records that this is it. It blocks. */
    void settle(Collection<LogstoreName> found, FewAtOnce calls) {
        if (stored != null || !subscription.hasSeveralLogstores() || subscription.start() == Start.Edge.BEGIN) {
            return;
        }
        stored = FILE.read(file).orElseGet(() -> {
            Stored first = new Stored(
                    started.getEpochSecond(),
                    earliestSign(found, calls),
                    found.stream().map(LogstoreName::toString).toList());
            FILE.write(file, first);
            return first;
        });
    }

    /** A new data folder need not mean a first start: checkpoints show that the group was at work before. */
    private long earliestSign(Collection<LogstoreName> found, FewAtOnce calls) {
        AtomicLong earliest = new AtomicLong(started.getEpochSecond());
        calls.forEach(found, name -> {
            try {
                client.logstore(name)
                        .group(subscription.group())
                        .checkpoints()
                        .values()
                        .forEach(checkpoint -> {
                            // A member may have saved it without yet having seen the newest logstores.
                            Duration unseen = checkpoint.member().isEmpty()
                                    ? Duration.ZERO
                                    : subscription.discoveryInterval().multipliedBy(2);
                            earliest.accumulateAndGet(
                                    checkpoint.saved().minus(unseen).getEpochSecond(), Math::min);
                        });
            } catch (Failure e) {
                LoggerFactory.getLogger(FirstStart.class).debug("{} shows no earlier start: {}", name, e.code());
            }
        });
        return earliest.get();
    }

    /** Where a new group starts on this logstore. */
    Start startOf(LogstoreName name, List<Shard> shards) {
        Stored first = stored;
        if (first == null) {
            return subscription.start();
        }
        long born = shards.stream()
                .mapToLong(shard -> shard.created().getEpochSecond())
                .min()
                .orElse(Long.MAX_VALUE);
        // One that was not seen then, because its project could not be listed, must be clearly older.
        long limit = first.bornBy() - (first.logstores().contains(name.toString()) ? 0 : MOST_SKEW.toSeconds());
        if (born > limit) {
            return Start.Edge.BEGIN;
        }
        Instant time = Instant.ofEpochSecond(first.time());
        // The end is where it was at the first start, also for a logstore that could not be read until now.
        return subscription.start() == Start.Edge.END && Instant.now().isAfter(time.plus(STARTING))
                ? new Start.At(time)
                : subscription.start();
    }
}
