package io.bactrian.logs;

import io.bactrian.core.Failure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.camel.Exchange;

/**
 * The passage of one pull through a route, shared by its exchange and every copy of it. Through it a producer can make
 * the checkpoint wait for a later confirmation, and the consumer can call a producer off.
 */
public final class Delivery {
    private static final String PROPERTY = "CamelBactrianDelivery";
    private static final Duration STUCK = Duration.ofMinutes(1);
    private static final Duration LONGEST_EXTRA_PAUSE = Duration.ofSeconds(100);

    /** A note that is still of use when the pull is read again, after a receipt was lost. */
    public interface LastingNote {
        /** Lets go of all that grows with the logs, since many pulls may be waiting for their receipts. */
        void trim();
    }

    private final Origin origin;
    private final List<CompletableFuture<Void>> receipts = new ArrayList<>();
    private final Set<Runnable> aborts = ConcurrentHashMap.newKeySet();
    private final Map<Object, Object> notes = new ConcurrentHashMap<>();
    private final Transmissions transmissions = new Transmissions();
    private final AtomicInteger attempts = new AtomicInteger();
    private boolean sealed;
    private volatile boolean abandoned;
    private volatile long lastProgress = System.nanoTime();

    public Delivery(Origin origin) {
        this.origin = origin;
    }

    public static Optional<Delivery> of(Exchange exchange) {
        return exchange.getProperty(PROPERTY) instanceof Delivery delivery ? Optional.of(delivery) : Optional.empty();
    }

    /** A shard's part of {@link #holdSource()}. */
    public static String holdSource(int shard) {
        return "shard " + shard;
    }

    /** The name under which this shard's holds are reported, whoever reports them. */
    public String holdSource() {
        String shard = holdSource(origin.shard());
        return origin.labelled() ? origin.project() + "/" + origin.logstore() + " " + shard : shard;
    }

    /** Takes over from this one once it is abandoned, for another attempt at the same pull. */
    public synchronized Delivery successor() {
        Delivery next = new Delivery(origin);
        next.notes.putAll(notes);
        next.receipts.addAll(receipts);
        next.attempts.set(attempt());
        return next;
    }

    /** Takes over from this one once it is sealed, in case the pull must be read again. */
    public Delivery forRereading() {
        Delivery next = new Delivery(origin);
        notes.forEach((owner, note) -> {
            if (note instanceof LastingNote lasting) {
                lasting.trim();
                next.notes.put(owner, lasting);
            }
        });
        next.attempts.set(attempt());
        return next;
    }

    public void attachTo(Exchange exchange) {
        exchange.setProperty(PROPERTY, this);
        attempts.incrementAndGet();
    }

    /** How many exchanges the consumer has made for this pull. */
    public int attempt() {
        return attempts.get();
    }

    public Origin origin() {
        return origin;
    }

    /** What producers want to remember from one attempt at this pull to the next. */
    public Map<Object, Object> notes() {
        return notes;
    }

    /**
     * Says that a producer starts an attempt to send. The checkpoint now waits for it, even on a copy of the exchange
     * that the route does not wait for. {@link #succeeded} or {@link #failed} must follow. A retry
     * of a pull that has long been stuck waits here first.
     */
    public void begin(Exchange exchange) {
        if (transmissions.isRetry(exchange)) {
            pause(extraPause(sinceProgress()));
        }
        transmissions.begin(exchange);
    }

    /** An error handler's pauses stop growing early, and each retry after a lost reply may index its events again. */
    static Duration extraPause(Duration stuck) {
        long seconds = stuck.minus(STUCK).toSeconds() / 4;
        return Duration.ofSeconds(Math.max(0, Math.min(seconds, LONGEST_EXTRA_PAUSE.toSeconds())));
    }

    private void pause(Duration time) {
        CountDownLatch over = new CountDownLatch(1);
        Runnable abort = over::countDown;
        addAbort(abort);
        try {
            var unused = over.await(time.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            removeAbort(abort);
        }
    }

    /** Everything was accepted, and each receipt has come or is {@linkplain #defer deferred}. */
    public void succeeded(Exchange exchange) {
        transmissions.succeed(exchange);
    }

    /** The pull is repeated, unless a later attempt succeeds or the route handles this failure. */
    public void failed(Exchange exchange, Failure failure) {
        transmissions.fail(exchange, failure);
    }

    /** Once the pull's exchange has ended, waits for what has begun. Returns a failure that the exchange missed. */
    public Optional<Failure> awaitTransmissions(Exchange ofPull) throws InterruptedException {
        return transmissions.await(ofPull);
    }

    /** Makes the checkpoint wait for a receipt. False if the exchange has ended, so that the caller must wait itself. */
    public synchronized boolean defer(CompletableFuture<Void> receipt) {
        if (!sealed) {
            receipts.add(receipt);
        }
        return !sealed;
    }

    /** Ends the exchange's part. The future completes when every receipt has, and fails as soon as one does. */
    public synchronized CompletableFuture<Void> seal() {
        sealed = true;
        CompletableFuture<Void> all = CompletableFuture.allOf(receipts.toArray(CompletableFuture<?>[]::new));
        for (CompletableFuture<Void> receipt : receipts) {
            receipt.exceptionally(error -> {
                all.completeExceptionally(error);
                return null;
            });
        }
        return all;
    }

    public synchronized boolean isSealed() {
        return sealed;
    }

    public void noteProgress() {
        lastProgress = System.nanoTime();
    }

    public Duration sinceProgress() {
        return Duration.ofNanos(System.nanoTime() - lastProgress);
    }

    /** Gives the pull up: it will not be checkpointed, so whatever still works on it should stop. */
    public void abandon() {
        abandoned = true;
        aborts.forEach(Runnable::run);
    }

    public boolean isAbandoned() {
        return abandoned;
    }

    public void addAbort(Runnable abort) {
        aborts.add(abort);
        if (abandoned) {
            abort.run();
        }
    }

    public void removeAbort(Runnable abort) {
        aborts.remove(abort);
    }

    @Override
    public String toString() {
        return "shard " + origin.shard() + " from " + origin.cursor();
    }
}
