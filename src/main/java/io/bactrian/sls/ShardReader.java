package io.bactrian.sls;

import static java.util.Objects.requireNonNull;

import com.aliyun.openservices.log.common.LogGroupData;
import com.aliyun.openservices.loghub.client.ILogHubCheckPointTracker;
import com.aliyun.openservices.loghub.client.interfaces.ILogHubProcessor;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.core.Durations;
import io.bactrian.core.Failure;
import io.bactrian.logs.Delivery;
import io.bactrian.logs.ForwardFigures;
import io.bactrian.logs.Holds;
import io.bactrian.logs.LogPull;
import io.bactrian.monitor.JobMonitor;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One spell of reading one shard, from its checkpoint until it is drained or given up. The library calls it on several
 * threads. Once it has left a pull undelivered it is given up for good, so no later pull can commit past that one.
 */
final class ShardReader implements ILogHubProcessor {
    private static final Logger LOG = LoggerFactory.getLogger(ShardReader.class);
    private static final Set<String> NOT_OURS =
            Set.of("ConsumerNotExist", "ConsumerNotMatch", "ShardNotExist", "ConsumerGroupNotExist");
    private static final Duration STALL = Duration.ofSeconds(20);

    /** What all shards of a consumer share. */
    record Shared(
            LogstoreClient client,
            GroupSetup setup,
            Membership membership,
            String member,
            PullMemory memory,
            Holds holds,
            Route route) {}

    /** Runs a pull through the route, and throws unless the exchange succeeded. */
    interface Route {
        void deliver(Pull pull, Delivery delivery, Consumer<Exchange> onStart) throws Exception;
    }

    private final int shard;
    private final String source;
    private final Shared shared;
    private final JobMonitor job;
    private final Persistence persistence;
    private final ShardFetcher fetcher;
    private final Checkpoints checkpoints;
    private final Set<Pull> held = new HashSet<>();
    private volatile boolean draining;
    private volatile @Nullable Exchange exchange;
    private volatile @Nullable Delivery delivery;
    private @Nullable Thread deliverer;

    ShardReader(int shard, Shared shared) {
        this.shard = shard;
        this.source = Delivery.holdSource(shard);
        this.shared = shared;
        this.job = shared.holds().job();
        this.persistence = new Persistence(shared.holds());
        this.fetcher = new ShardFetcher(shard, shared.client(), shared.memory(), job);
        this.checkpoints = new Checkpoints(this::commit, persistence::isGivenUp);
    }

    /** The source of a hold that outlives its reader: it lasts until the shard is next checkpointed, or let go. */
    static String unconfirmed(int shard) {
        return Delivery.holdSource(shard) + " receipts";
    }

    @Override
    public void initialize(int shardId) {
        LOG.info("Route {} reads shard {}.", job.routeId(), shard);
    }

    /** A shard with no checkpoint was born after its group, or belongs to one that starts at the beginning. */
    String startCursor() {
        return persistence.insist(source + " pull", () -> {
            Optional<String> checkpoint = shared.client().checkpoint(shard);
            String cursor = checkpoint.orElseGet(() -> shared.client().cursor(shard, Start.Edge.BEGIN));
            checkpoints.resume(checkpoint.orElse(""), fetcher.timeOf(cursor));
            return cursor;
        });
    }

    Pull pull(String cursor) {
        Pull pull = persistence.insist(source + " pull", () -> fetcher.pull(cursor));
        synchronized (this) {
            held.add(pull);
            if (draining) {
                release(pull);
                throw new Persistence.GivenUp();
            }
        }
        return pull;
    }

    /** Always returns null: after a rollback cursor the library may still hand over a pull that it had prefetched. */
    @Override
    public @Nullable String process(List<LogGroupData> fetched, ILogHubCheckPointTracker unused) {
        Pull pull = (Pull) fetched.get(0);
        orGiveUp(() -> {
            CompletableFuture<Void> receipts;
            try {
                if (draining) {
                    return;
                }
                receipts = deliver(pull);
            } finally {
                release(pull);
            }
            checkpoints.add(pull, receipts);
        });
        return null;
    }

    @Override
    public void shutdown(ILogHubCheckPointTracker unused) {
        if (!isGivenUp()) {
            orGiveUp(() -> checkpoints.settle(0));
        }
    }

    private void orGiveUp(Runnable work) {
        boolean done = false;
        try {
            work.run();
            done = true;
        } catch (CompletionException e) {
            job.add(ForwardFigures.RETRIES, 1);
            LOG.info("Route {} reads shard {} again from its checkpoint.", job.routeId(), shard);
            shared.holds().hold(unconfirmed(shard), Failure.from(e));
        } catch (Persistence.GivenUp e) {
            LOG.debug("Shard {} was given up", shard);
        } finally {
            if (!done) {
                giveUp();
            }
        }
    }

    private CompletableFuture<Void> deliver(Pull pull) {
        LogPull logs = pull.logs();
        job.add(ForwardFigures.EVENTS_IN, logs.size() + logs.filteredCount());
        job.add(ForwardFigures.BYTES_IN, logs.bytes().size());
        job.add(ForwardFigures.FILTERED, logs.filteredCount());
        Delivery passage = new Delivery(logs.origin());
        if (!logs.isEmpty()) {
            setDelivery(passage, Thread.currentThread());
            try {
                passage = persistence.insist(source, () -> attempt(pull));
            } finally {
                setDelivery(null, null);
            }
        }
        // An exchange that was interrupted can end quietly with its work half done.
        if (isGivenUp()) {
            throw new Persistence.GivenUp();
        }
        return passage.seal();
    }

    private Delivery attempt(Pull pull) throws Exception {
        Delivery current = requireNonNull(delivery);
        try {
            shared.route().deliver(pull, current, started -> exchange = started);
            return current;
        } catch (Error e) {
            // The route has abandoned that delivery.
            setDelivery(new Delivery(current.origin()), Thread.currentThread());
            throw e;
        } finally {
            // A stall reported after the exchange has succeeded would never be released.
            synchronized (this) {
                exchange = null;
            }
        }
    }

    private void commit(String cursor) {
        persistence.insist(source + " checkpoint", () -> {
            try {
                shared.client().commit(shared.member(), shard, cursor);
            } catch (CloudFailure e) {
                if (!NOT_OURS.contains(e.code())) {
                    throw e;
                }
                LOG.warn(
                        "Route {} no longer holds shard {} ({}); its next reader repeats the last pull.",
                        job.routeId(),
                        shard,
                        e.code());
                shared.membership().doubt(shard);
                throw new Persistence.GivenUp();
            }
            shared.setup().committed(shard, cursor);
            shared.holds().release(unconfirmed(shard));
            return cursor;
        });
    }

    private synchronized void setDelivery(@Nullable Delivery current, @Nullable Thread thread) {
        delivery = current;
        deliverer = thread;
    }

    private synchronized void release(Pull pull) {
        held.remove(pull);
        pull.release();
    }

    /** Lets the pull in progress finish and commit, and starts no other. */
    void drain() {
        draining = true;
    }

    /** Stops the pull in progress too. Nothing is committed from now on. */
    synchronized void giveUp() {
        draining = true;
        persistence.giveUp();
        if (delivery != null && deliverer != null) {
            delivery.abandon();
            deliverer.interrupt();
        }
    }

    boolean isGivenUp() {
        return persistence.isGivenUp();
    }

    /** Publishes the lag, and reports a route that neither ends nor says why, such as one that retries a step for ever. */
    synchronized void report() {
        job.set(ForwardFigures.LAG, labels(), (double) checkpoints.lag().toSeconds());
        Exchange current = exchange;
        if (delivery != null
                && current != null
                && delivery.sinceProgress().compareTo(STALL) > 0
                && !job.isHolding(source)) {
            persistence.hold(
                    source,
                    current.getProperty(ExchangePropertyKey.EXCEPTION_CAUGHT) instanceof Throwable error
                            ? Failure.from(error)
                            : new Failure(
                                    "Stalled",
                                    "A step of the route has not answered for " + Durations.format(STALL) + ".",
                                    "Check the destination, and the route's steps."));
        }
    }

    /** Frees whatever the library had prefetched and dropped. */
    synchronized void close() {
        giveUp();
        List.copyOf(held).forEach(this::release);
        job.release(source);
        job.remove(ForwardFigures.LAG, labels());
    }

    private Map<String, String> labels() {
        return Map.of("shard", String.valueOf(shard));
    }
}
