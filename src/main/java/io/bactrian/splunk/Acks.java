package io.bactrian.splunk;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Durations;
import io.bactrian.core.Failure;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;

/** Indexer acknowledgement for one collector: it keeps a sound channel, and polls it while anything is unconfirmed. */
final class Acks {
    private static final Duration FIRST_POLL = Duration.ofMillis(20);

    private final Collector collector;
    private final ScheduledExecutorService timer;
    private final Duration timeout;
    private final Duration pollInterval;
    private final Queue<CompletableFuture<Void>> posts = new ConcurrentLinkedQueue<>();
    private final ReentrantLock opening = new ReentrantLock();
    private final AtomicBoolean polling = new AtomicBoolean();
    private volatile AckChannel channel = new AckChannel();
    private volatile boolean answered;
    private volatile boolean doubted;

    Acks(Collector collector, HecConfiguration options, ScheduledExecutorService timer) {
        this.collector = collector;
        this.timer = timer;
        timeout = Duration.ofMillis(options.getAckTimeout());
        pollInterval = Duration.ofMillis(options.getAckPollInterval());
    }

    /** Sends events with the channel's headers. A channel's first request goes alone, to fetch the cookies for the rest. */
    Collector.Posted post(Function<Map<String, String>, HecReply> send) {
        AckChannel current;
        lockOpening();
        try {
            if (channel.isBroken()) {
                channel = new AckChannel();
                answered = false;
            }
            current = channel;
            if (!answered) {
                requireAcksIfDoubted();
                Collector.Posted first = post(current, send);
                answered = first.receipt().isPresent();
                return first;
            }
        } finally {
            opening.unlock();
        }
        return post(current, send);
    }

    private Collector.Posted post(AckChannel current, Function<Map<String, String>, HecReply> send) {
        CompletableFuture<Void> underWay = new CompletableFuture<>();
        posts.add(underWay);
        try {
            HecReply reply = send.apply(current.headers());
            current.keepCookies(reply);
            Optional<CompletableFuture<Void>> receipt =
                    reply.ackId().stream().mapToObj(current::expect).findFirst();
            if (receipt.isEmpty() && reply.code() == HecReply.NO_CODE && HecCodes.isPassing(reply)) {
                // A gateway's error may hide a reply, and with it a repeated id.
                current.breakFor("a gateway answered in Splunk's place");
            }
            schedulePoll();
            return new Collector.Posted(reply, receipt);
        } catch (RuntimeException e) {
            current.breakFor("the connection was lost");
            throw e;
        } finally {
            underWay.complete(null);
            posts.removeIf(CompletableFuture::isDone);
        }
    }

    private void lockOpening() {
        try {
            opening.lockInterruptibly();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Failure.from(e);
        }
    }

    /** Notes that Splunk took events which it will never confirm. */
    void doubt() {
        doubted = true;
        channel.breakFor("Splunk gives no acknowledgements");
    }

    /** While acknowledgements do not work, every retry would index its events once more; asking first sends none. */
    private void requireAcksIfDoubted() {
        if (doubted) {
            HecReply reply = collector.pollAcks(List.of(0L), new AckChannel().headers());
            if (!reply.body().has("acks") && reply.code() != HecCodes.UNKNOWN_CHANNEL) {
                throw refusal(reply);
            }
            doubted = false;
        }
    }

    private Failure refusal(HecReply reply) {
        return reply.code() == HecReply.NO_CODE || reply.status() == 404
                ? HecCodes.acksOff(collector.toString(), reply)
                : HecCodes.explain(collector.toString(), reply, null);
    }

    /** Polls soon while Splunk confirms quickly, and less often the longer it takes. */
    private void schedulePoll() {
        if (!channel.pendingIds().isEmpty() && polling.compareAndSet(false, true)) {
            long delay = Math.min(
                    pollInterval.toMillis(),
                    FIRST_POLL.plus(channel.longestWait().dividedBy(4)).toMillis());
            var unused = timer.schedule(this::pollAndRepeat, delay, TimeUnit.MILLISECONDS);
        }
    }

    private void pollAndRepeat() {
        AckChannel current = channel;
        try {
            poll(current);
        } catch (RuntimeException e) {
            // Splunk says true only once, and that may have been the reply that was lost.
            current.breakFor("the connection was lost");
        } finally {
            polling.set(false);
            schedulePoll();
        }
    }

    private void poll(AckChannel current) {
        List<Long> ids = current.pendingIds();
        if (ids.isEmpty()) {
            return;
        }
        HecReply reply = collector.pollAcks(ids, current.headers());
        current.keepCookies(reply);
        JsonNode answers = reply.body().path("acks");
        if (reply.status() == 200 && answers.isObject()) {
            Runnable confirm = current.take(ids.stream()
                    .filter(id -> answers.path(id.toString()).booleanValue())
                    .toList());
            // After a restart a true may belong to a request whose repeated id is still on its way back to us.
            var unused = CompletableFuture.allOf(posts.toArray(new CompletableFuture<?>[0]))
                    .thenRun(confirm);
        } else if (!HecCodes.isPassing(reply)) {
            doubted = true;
            current.breakWith(refusal(reply));
        }
        if (current.longestWait().compareTo(timeout) > 0) {
            current.breakFor("Splunk said nothing for " + Durations.format(timeout));
        }
    }

    void close() {
        channel.breakFor("the route was stopped");
    }
}
