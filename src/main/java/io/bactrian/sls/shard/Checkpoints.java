package io.bactrian.sls.shard;

import io.bactrian.core.Failure;
import io.bactrian.logs.StepFailures;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The pulls that the route has finished, in order, until their receipts have all come. */
final class Checkpoints {
    // Bounds what is sent again after a lost acknowledgement.
    private static final int MAX_UNCONFIRMED_PULLS = 64;

    /** A place that the checkpoint may move to once the receipts have come. */
    record Place(String cursor, Instant reaches, CompletableFuture<Void> receipts) {}

    private final Deque<Place> sent = new ArrayDeque<>();
    private long waitingSince;

    void add(Pull pull, CompletableFuture<Void> receipts) {
        if (sent.isEmpty()) {
            waitingSince = System.nanoTime();
        }
        sent.add(new Place(pull.nextCursor(), pull.reaches(), receipts));
    }

    /** A pull without logs takes no room: it extends the one before. */
    void addEmpty(Pull pull) {
        Place last = sent.pollLast();
        if (last == null) {
            add(pull, CompletableFuture.completedFuture(null));
        } else {
            sent.add(new Place(pull.nextCursor(), pull.reaches(), last.receipts()));
        }
    }

    /** Removes the pulls at the front that are confirmed, and returns the last of them. */
    Optional<Place> takeConfirmed() {
        Place confirmed = null;
        while (!sent.isEmpty() && isConfirmed(sent.getFirst().receipts())) {
            confirmed = sent.removeFirst();
            waitingSince = System.nanoTime();
        }
        return Optional.ofNullable(confirmed);
    }

    private static boolean isConfirmed(CompletableFuture<Void> receipts) {
        return receipts.isDone() && !receipts.isCompletedExceptionally();
    }

    /** Why the oldest pull will never be confirmed, if that is known. */
    Optional<Failure> lostReceipt() {
        return Optional.ofNullable(sent.peekFirst())
                .map(Place::receipts)
                .filter(CompletableFuture::isCompletedExceptionally)
                .map(receipts ->
                        receipts.handle((none, error) -> StepFailures.of(error)).join());
    }

    /** How long nothing has been confirmed, though something is owed. */
    Duration waited() {
        return sent.isEmpty() ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - waitingSince);
    }

    boolean isEmpty() {
        return sent.isEmpty();
    }

    boolean isFull() {
        return sent.size() >= MAX_UNCONFIRMED_PULLS;
    }
}
