package io.bactrian.sls;

import com.aliyun.openservices.loghub.client.DelegatingClientAdapter;
import com.aliyun.openservices.loghub.client.LogHubHeartBeat;
import com.aliyun.openservices.loghub.client.ShardConsumer;
import com.aliyun.openservices.loghub.client.config.LogHubConfig;
import com.aliyun.openservices.loghub.client.throttle.UnlimitedResourceBarrier;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The loop that stands in for the library's ClientWorker: it keeps one reader going for each shard that is granted. */
final class GroupWorker implements DelegatingClientAdapter.Calls {
    private static final Logger LOG = LoggerFactory.getLogger(GroupWorker.class);
    private static final Duration TICK = Duration.ofMillis(250);
    private static final Duration REREAD_PAUSE = Duration.ofSeconds(1);
    private static final Duration LAST_WAIT = Duration.ofSeconds(3);

    /** A reader with the library's consumer that drives it. */
    private static final class Running {
        private final ShardReader reader;
        private final ShardConsumer consumer;
        private final int term;
        private @Nullable Long drainingSince;

        Running(ShardReader reader, ShardConsumer consumer, int term) {
            this.reader = reader;
            this.consumer = consumer;
            this.term = term;
        }
    }

    private final ShardReader.Shared shared;
    private final Duration drainTimeout;
    private final LogHubConfig config;
    private final DelegatingClientAdapter adapter;
    private final LogHubHeartBeat heartbeat;
    private final Semaphore wakeUps = new Semaphore(0);
    private final ExecutorService tasks;
    private final Map<Integer, Running> running = new ConcurrentHashMap<>();
    private final Map<Integer, Long> notBefore = new HashMap<>();
    private final Set<Integer> listed = ConcurrentHashMap.newKeySet();
    private long nextReport = System.nanoTime();

    GroupWorker(ShardReader.Shared shared, Duration groupTimeout, ThreadFactory threads) {
        this.shared = shared;
        Subscription subscription = shared.client().subscription();
        drainTimeout = subscription.drainTimeout();
        config = new LogHubConfig(
                subscription.group(),
                shared.member(),
                "http://localhost",
                subscription.project(),
                subscription.logstore(),
                "unused",
                "unused",
                LogHubConfig.ConsumePosition.BEGIN_CURSOR);
        config.setAutoCommitEnabled(false);
        // The library slows down after a pull with fewer groups than this. ShardFetcher does the pacing instead.
        config.setMaxFetchLogGroupSize(1);
        config.setTimeoutInSeconds((int) groupTimeout.toSeconds());
        config.setHeartBeatIntervalMillis(
                Math.max(100, Math.min(subscription.heartbeat().toMillis(), groupTimeout.toMillis() / 3)));
        adapter = new DelegatingClientAdapter(config, this);
        heartbeat = new LogHubHeartBeat(adapter, config);
        tasks = new ThreadPoolExecutor(0, Integer.MAX_VALUE, 30, TimeUnit.SECONDS, new SynchronousQueue<>(), threads) {
            @Override
            protected void afterExecute(Runnable task, Throwable error) {
                wakeUps.release();
            }
        };
    }

    /** Reads until {@code stopping}, then drains. Heartbeats go on meanwhile, so that the last commits are accepted. */
    void run(BooleanSupplier stopping) throws InterruptedException {
        heartbeat.start();
        try {
            while (!stopping.getAsBoolean()) {
                step(shared.membership().grant());
            }
            long deadline = System.nanoTime() + drainTimeout.plus(LAST_WAIT).toNanos();
            while (!running.isEmpty() && System.nanoTime() - deadline < 0) {
                step(new Membership.Grant(Set.of(), shared.membership().grant().term()));
            }
        } finally {
            running.values().forEach(shard -> shard.reader.close());
            List.copyOf(listed).forEach(this::forget);
            tasks.shutdownNow();
            shared.membership().leave();
            // Closing the connections ends a heartbeat that hangs, which the library would wait for.
            shared.client().close();
            heartbeat.stop();
        }
    }

    private void step(Membership.Grant grant) throws InterruptedException {
        shared.memory().shareAmong(grant.shards().size());
        for (int shard : grant.shards()) {
            if (!running.containsKey(shard) && mayStart(shard)) {
                start(shard, grant.term());
            }
        }
        running.forEach((shard, work) -> drive(shard, work, grant));
        letGo();
        if (System.nanoTime() - nextReport >= 0) {
            nextReport = System.nanoTime() + TICK.toNanos();
            running.values().forEach(work -> work.reader.report());
        }
        if (wakeUps.tryAcquire(TICK.toMillis(), TimeUnit.MILLISECONDS)) {
            wakeUps.drainPermits();
        }
    }

    private boolean mayStart(int shard) {
        Long earliest = notBefore.get(shard);
        return earliest == null || System.nanoTime() - earliest >= 0;
    }

    private void start(int shard, int term) {
        notBefore.remove(shard);
        ShardReader reader = new ShardReader(shard, shared);
        // PullMemory is the bound, since it knows each pull's real size; the library's barrier guesses.
        ShardConsumer consumer =
                new ShardConsumer(adapter, shard, reader, tasks, config, heartbeat, new UnlimitedResourceBarrier());
        running.put(shard, new Running(reader, consumer, term));
    }

    private void drive(int shard, Running work, Membership.Grant grant) {
        if (work.drainingSince == null
                && work.term == grant.term()
                && grant.shards().contains(shard)
                && !work.reader.isGivenUp()) {
            // The first call collects a finished fetch, and only a second hands it to the reader.
            work.consumer.consume(true);
            work.consumer.consume(true);
            return;
        }
        if (work.drainingSince == null) {
            work.drainingSince = System.nanoTime();
            work.reader.drain();
        }
        if (!work.reader.isGivenUp()
                && (work.term != grant.term() || System.nanoTime() - work.drainingSince > drainTimeout.toNanos())) {
            LOG.warn(
                    "Route {} leaves shard {} at its checkpoint; what was under way is read again later.",
                    shared.holds().job().routeId(),
                    shard);
            work.reader.giveUp();
        }
        work.consumer.shutdown();
        if (work.consumer.isShutdown()) {
            // A shard that comes back gets a new reader, which starts from the checkpoint.
            notBefore.put(shard, System.nanoTime() + (work.reader.isGivenUp() ? REREAD_PAUSE.toNanos() : 0));
            work.reader.close();
            running.remove(shard);
            wakeUps.release();
        }
    }

    /** A revoked shard stays in the heartbeat until its reader has ended, so that nobody else reads it meanwhile. */
    private void letGo() {
        List<Integer> free = new ArrayList<>(listed);
        free.removeAll(shared.membership().grant().shards());
        free.removeAll(running.keySet());
        if (!free.isEmpty()) {
            free.forEach(this::forget);
            // The library's lock is held through a whole heartbeat, which this loop must not wait for.
            tasks.execute(() -> heartbeat.unsubscribe(free));
        }
    }

    private void forget(int shard) {
        listed.remove(shard);
        shared.holds().job().release(ShardReader.unconfirmed(shard));
    }

    @Override
    public List<Integer> heartbeat(List<Integer> heldShards) {
        try {
            List<Integer> granted = shared.membership().beat(heldShards);
            listed.addAll(granted);
            return granted;
        } finally {
            wakeUps.release();
        }
    }

    @Override
    public String startCursor(int shard) {
        return reader(shard).startCursor();
    }

    @Override
    public Pull pull(int shard, String cursor) {
        return reader(shard).pull(cursor);
    }

    private ShardReader reader(int shard) {
        Running work = running.get(shard);
        if (work == null) {
            throw new Persistence.GivenUp();
        }
        return work.reader;
    }
}
