package io.bactrian.splunk;

import io.bactrian.core.Failure;
import io.bactrian.logs.Delivery;
import io.bactrian.splunk.encode.Events;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/** The sending of one body. It outlives a failed attempt, so that the next resumes at the first event not accepted. */
final class Transmission {

    /** Hears what became of events. An exception from it ends the attempt, and leaves those events to the next. */
    interface Listener {
        void accepted(int events, int bytes);

        void refused(String envelope, HecReply reply, Collector collector);
    }

    private record Receipt(int firstEvent, CompletableFuture<Void> indexed) {}

    private final Collectors collectors;
    private final HecConfiguration options;
    private final List<Receipt> receipts = new ArrayList<>();
    private int settled;
    private int maxEvents = Integer.MAX_VALUE;

    Transmission(Collectors collectors, HecConfiguration options) {
        this.collectors = collectors;
        this.options = options;
    }

    /** The number of the event that the next attempt starts with. */
    int resumeAt() {
        receipts.stream()
                .filter(receipt -> receipt.indexed().isCompletedExceptionally())
                .findFirst()
                .ifPresent(lost -> {
                    settled = lost.firstEvent();
                    receipts.removeIf(receipt -> receipt.firstEvent() >= settled);
                });
        return settled;
    }

    /** Sends the events from {@link #resumeAt} on. Nothing is retried here: that is the route's to decide. */
    void send(Events events, Batch batch, Optional<Delivery> delivery, Listener listener) {
        batch.clear();
        boolean firstAlone = false;
        for (int fitting = batch.fill(events, options.getBatchSize());
                fitting > 0;
                fitting = batch.fill(events, options.getBatchSize())) {
            int count = firstAlone ? 1 : Math.min(fitting, maxEvents);
            firstAlone = false;
            Collector collector = collectors.current();
            Collector.Posted posted = post(collector, batch.peek(count), delivery);
            Verdict verdict = Verdict.of(posted.reply(), count);
            if (verdict instanceof Verdict.Accepted accepted) {
                collector.requireReceipt(posted);
                accept(count, posted, batch, listener);
                if (accepted.slowDown()) {
                    collector.slowDown();
                }
            } else if (verdict instanceof Verdict.Refused refused) {
                isolate(refused.position(), posted, collector, batch, listener);
            } else if (verdict instanceof Verdict.Failed) {
                collectors.leave(collector);
                throw HecCodes.explain(collector.toString(), posted.reply(), options.getIndex());
            } else {
                maxEvents = count / 2;
                firstAlone = verdict instanceof Verdict.TryFirstAlone;
            }
        }
    }

    private Collector.Posted post(Collector collector, Payload payload, Optional<Delivery> delivery) {
        try {
            return collector.post(payload, delivery);
        } catch (Failure e) {
            collectors.leave(collector);
            throw e;
        }
    }

    private void isolate(int position, Collector.Posted posted, Collector collector, Batch batch, Listener listener) {
        if (position > 0) {
            if (collector.wantsReceipts() && posted.receipt().isEmpty()) {
                // Nothing will confirm the events before the bad one, so they go again by themselves.
                maxEvents = position;
                return;
            }
            accept(position, posted, batch, listener);
        }
        listener.refused(batch.peek(1).text().strip(), posted.reply(), collector);
        batch.drop(1);
        settled++;
        maxEvents = Integer.MAX_VALUE;
    }

    private void accept(int count, Collector.Posted posted, Batch batch, Listener listener) {
        posted.receipt().ifPresent(indexed -> receipts.add(new Receipt(settled, indexed)));
        listener.accepted(count, batch.peek(count).length());
        batch.drop(count);
        settled += count;
    }

    /** The confirmations that are still owed for what was accepted; none without acknowledgement. */
    List<CompletableFuture<Void>> receipts() {
        return receipts.stream().map(Receipt::indexed).toList();
    }

    static void await(CompletableFuture<Void> receipt) {
        try {
            receipt.get();
        } catch (ExecutionException e) {
            throw Failure.from(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Failure.from(e);
        }
    }
}
