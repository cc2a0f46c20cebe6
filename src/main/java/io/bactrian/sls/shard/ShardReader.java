package io.bactrian.sls.shard;

import io.bactrian.core.Durations;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.logs.Delivery;
import io.bactrian.logs.ForwardFigures;
import io.bactrian.logs.LogPull;
import io.bactrian.monitor.JobMonitor;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One spell of reading one shard, from its checkpoint until it is drained or given up. It fetches one pull ahead of the
 * one that it delivers. Once it has left a pull undelivered it is given up for good, so no later pull can commit past
 * that one. Only the event loop calls it.
 */
public final class ShardReader {
    private static final Logger LOG = LoggerFactory.getLogger(ShardReader.class);
    private static final Duration ASK_AGAIN = Duration.ofMillis(500);
    private static final Duration RECEIPT_STALL = Duration.ofMinutes(1);

    private enum State {
        READING,
        DRAINING,
        GIVEN_UP,
        ENDED
    }

    private record Resumed(ShardLease.Resume place, Instant time) {}

    private record UnderWay(Pull pull, PullRoute.Passage passage) {}

    private final int shard;
    private final LogstoreResources resources;
    private final ShardLease lease;
    private final ShardHistory history;
    private final Runnable onEnd;
    private final JobMonitor job;
    private final Map<String, String> labels = new HashMap<>();
    private final ShardFetcher fetcher;
    private final Checkpoints checkpoints = new Checkpoints();
    /** Pulls whose receipts were lost. While there are any, the first is the one that is fetched and delivered. */
    private final Deque<Checkpoints.Place> lost = new ArrayDeque<>();

    private final Hold deliveryHold;
    private final RetriedStep fetching;
    private final RetriedStep delivering;
    private final RetriedStep committing;
    private State state = State.READING;
    private long drainDeadline;
    private @Nullable String cursor;
    private Duration nextPause = Duration.ZERO;
    private @Nullable Pull fetched;
    private @Nullable UnderWay underWay;
    private long shownLag = -1;

    public ShardReader(int shard, LogstoreResources resources, ShardLease lease, ShardHistory history, Runnable onEnd) {
        this.shard = shard;
        this.resources = resources;
        this.lease = lease;
        this.history = history;
        this.onEnd = onEnd;
        job = resources.job();
        labels.putAll(resources.labels());
        labels.put("shard", String.valueOf(shard));
        fetcher = new ShardFetcher(shard, resources);
        String name = Delivery.holdSource(shard);
        EventLoop loop = resources.loop();
        deliveryHold = resources.routeHold(name);
        fetching = new RetriedStep(
                loop, resources.pulls, resources.hold(name + " pull"), RetriedStep.CALLS::after, this::advance);
        delivering = new RetriedStep(
                loop, resources.deliveries, deliveryHold, failures -> history.pauseBeforeResend(), this::advance);
        committing = new RetriedStep(
                loop, resources.calls(), resources.hold(name + " checkpoint"), RetriedStep.CALLS::after, this::advance);
    }

    public void start() {
        resources.shared.memory.addReaders(1);
        resumeAfter(history.pauseBeforeReading());
        tick();
    }

    private void resumeAfter(Duration pause) {
        fetching.start(
                pause,
                () -> lease.resume().map(place -> new Resumed(place, fetcher.timeOf(place.cursor()))),
                found -> found.ifPresentOrElse(this::resume, () -> resumeAfter(ASK_AGAIN)));
    }

    private void resume(Resumed at) {
        cursor = at.place().cursor();
        history.checkpointIs(at.place().saved() ? cursor : "", at.time());
    }

    /** Does whatever can be done now. Every event ends here. */
    private void advance() {
        commitConfirmed();
        if (state == State.READING && fetched != null && mayDeliver()) {
            Pull next = fetched;
            fetched = null;
            deliver(next);
            commitConfirmed();
        }
        String from = cursor;
        if (state == State.READING && !lost.isEmpty()) {
            fetchAgain(lost.getFirst().sent());
        } else if (state == State.READING && from != null && mayFetch()) {
            fetching.start(nextPause, () -> fetcher.pull(from, lease.endCursor()), this::keep);
        }
        boolean drained = state == State.DRAINING && checkpoints.isEmpty() && !committing.isBusy();
        if ((drained || state == State.GIVEN_UP) && !delivering.isBusy()) {
            end();
        }
    }

    /** A commit goes before the next pull, so that a crash repeats only one; but one that fails must not pin memory. */
    private boolean mayDeliver() {
        return underWay == null && (!committing.isBusy() || committing.isFailing());
    }

    private boolean mayFetch() {
        return fetched == null && !fetching.isBusy() && !checkpoints.isFull() && !committing.isFailing();
    }

    private void fetchAgain(Checkpoints.Sent sent) {
        if (fetched == null && underWay == null && !fetching.isBusy()) {
            fetching.start(
                    history.pauseBeforeReading(),
                    () -> fetcher.pullAgain(sent.cursor(), sent.groups(), lease.endCursor()),
                    pull -> keepIfSame(pull, sent));
        }
    }

    /** Another pull, as after a timeout or a gap, cannot take its place. The next reader then sends everything again. */
    private void keepIfSame(Pull pull, Checkpoints.Sent sent) {
        fetched = pull;
        if (pull.logs().isEmpty()
                || !pull.logs().origin().cursor().equals(sent.cursor())
                || !pull.nextCursor().equals(sent.nextCursor())) {
            abort(true);
        }
    }

    private void keep(Pull pull) {
        fetched = pull;
        cursor = pull.nextCursor();
        nextPause = pull.pause();
    }

    private void deliver(Pull pull) {
        LogPull logs = pull.logs();
        if (logs.bytes().size() > 0) {
            job.add(ForwardFigures.EVENTS_IN, resources.labels(), logs.size() + logs.filteredCount());
            job.add(ForwardFigures.BYTES_IN, logs.bytes().size());
            job.add(ForwardFigures.FILTERED, logs.filteredCount());
        }
        if (logs.isEmpty()) {
            checkpoints.addEmpty(pull);
            pull.release();
            return;
        }
        PullRoute route =
                lost.isEmpty() ? resources.shared.route : lost.getFirst().sent().route();
        PullRoute.Passage passage = route.open(logs, pull.nextCursor());
        underWay = new UnderWay(pull, passage);
        delivering.start(Duration.ZERO, passage::attempt, receipts -> delivered(pull, receipts, passage.again()));
    }

    private void delivered(Pull pull, CompletableFuture<Void> receipts, PullRoute again) {
        Checkpoints.Place place = lost.isEmpty() ? checkpoints.add(pull) : lost.removeFirst();
        place.awaits(pull, receipts, again);
        underWay = null;
        pull.release();
        var unused = receipts.whenComplete((none, error) -> resources.loop().post(this::advance));
        resources.shared.pulls.dispatch();
    }

    private void commitConfirmed() {
        if ((state == State.READING || state == State.DRAINING) && !committing.isBusy()) {
            checkpoints.takeConfirmed().ifPresent(this::commit);
            if (!committing.isBusy()) {
                checkpoints.lostReceipt().ifPresent(this::readAgain);
            }
        }
    }

    private void commit(Checkpoints.Place place) {
        if (place.cursor().equals(history.checkpoint())) {
            history.checkpointIs(place.cursor(), place.reaches());
            return;
        }
        committing.start(
                Duration.ZERO,
                () -> lease.commit(place.cursor()),
                refusal -> refusal.ifPresentOrElse(
                        this::refused, () -> history.checkpointIs(place.cursor(), place.reaches())));
    }

    private void refused(Failure refusal) {
        history.holdFor(refusal);
        abort(true);
    }

    /** Goes back for the pulls that lost a receipt. Those that are confirmed, or may yet be, are not sent again. */
    private void readAgain(Failure why) {
        if (state == State.DRAINING) {
            history.holdFor(why);
            abort(true);
        } else if (lost.isEmpty() && underWay == null) {
            job.add(ForwardFigures.RETRIES, 1);
            LOG.info("Route {} reads again what Splunk has not confirmed of {}.", job.routeId(), this);
            history.holdFor(why);
            history.willReread();
            stopFetching();
            cursor = checkpoints.lastCursor();
            lost.addAll(checkpoints.lost());
        }
    }

    /** Lets the pull in progress finish and commit within the drain timeout, and starts no other. */
    public void drain() {
        if (state == State.READING) {
            state = State.DRAINING;
            drainDeadline =
                    System.nanoTime() + resources.subscription().drainTimeout().toNanos();
            stopFetching();
            advance();
        }
    }

    /** Stops the pull in progress too. Nothing is committed from now on. */
    public void giveUp() {
        if (state == State.READING || state == State.DRAINING) {
            boolean unfinished = underWay != null || !checkpoints.isEmpty() || committing.isBusy();
            if (unfinished) {
                LOG.warn(
                        "Route {} leaves {} at its checkpoint; what was under way is read again later.",
                        job.routeId(),
                        this);
            }
            abort(unfinished);
            advance();
        }
    }

    private void abort(boolean unfinished) {
        state = State.GIVEN_UP;
        if (unfinished) {
            history.willReread();
        }
        stopFetching();
        committing.cancel();
        if (underWay != null) {
            underWay.passage().abandon();
            delivering.cancel();
        }
    }

    private void stopFetching() {
        fetching.cancel();
        if (fetched != null) {
            fetched.release();
            fetched = null;
        }
    }

    private void end() {
        state = State.ENDED;
        if (underWay != null) {
            underWay.pull().release();
            underWay = null;
        }
        deliveryHold.drop();
        job.remove(ForwardFigures.LAG, labels);
        resources.shared.memory.addReaders(-1);
        resources.loop().post(onEnd);
    }

    /** Ends a drain that takes too long, publishes the lag, and reports what is stuck without having failed. */
    public void tick() {
        if (state == State.DRAINING && System.nanoTime() - drainDeadline > 0) {
            giveUp();
        }
        if (state == State.ENDED) {
            return;
        }
        long lag = history.lagSeconds();
        if (lag != shownLag) {
            shownLag = lag;
            job.set(ForwardFigures.LAG, labels, (double) lag);
        }
        if (underWay != null && !deliveryHold.isSet()) {
            underWay.passage().trouble().ifPresent(deliveryHold::set);
        }
        if (!history.isHolding()) {
            waiting().ifPresent(history::holdFor);
        }
    }

    private Optional<Failure> waiting() {
        if (checkpoints.waited().compareTo(RECEIPT_STALL) > 0 && !committing.isBusy()) {
            return Optional.of(new Failure(
                    ErrorCode.Stalled,
                    "Splunk has confirmed nothing for " + Durations.format(RECEIPT_STALL) + ".",
                    "Check its indexers. After ackTimeout the events are sent again."));
        }
        if (history.pauseBeforeReading().compareTo(RetriedStep.CALLS.cap()) > 0) {
            return Optional.of(new Failure(
                    ErrorCode.Stalled,
                    "Shard " + shard + " was lost several times before its checkpoint could move, so it waits.",
                    "Check the heartbeats, and that no other process has the same consumerName."));
        }
        return Optional.empty();
    }

    @Override
    public String toString() {
        return resources.client().name() + " shard " + shard;
    }
}
