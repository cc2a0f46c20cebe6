package io.bactrian.sls.shard;

import static java.util.Objects.requireNonNull;

import io.bactrian.core.Failure;
import io.bactrian.logs.StepFailures;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The pulls that the route has finished, in order, until their receipts have all come. */
final class Checkpoints {
    // Bounds what is sent again after a lost acknowledgement.
    private static final int MAX_UNCONFIRMED_PULLS = 64;

    /** A place that the checkpoint may move to once the receipts have come. */
    static final class Place {
        private String cursor;
        private Instant reaches;
        private CompletableFuture<Void> receipts = CompletableFuture.completedFuture(null);
        private @Nullable Sent sent;

        private Place(Pull pull) {
            cursor = pull.nextCursor();
            reaches = pull.reaches();
        }

        String cursor() {
            return cursor;
        }

        Instant reaches() {
            return reaches;
        }

        /** Only a place with logs can lose a receipt, and so be asked for this. */
        Sent sent() {
            return requireNonNull(sent);
        }

        void awaits(Pull pull, CompletableFuture<Void> owed, PullRoute again) {
            receipts = owed;
            sent = new Sent(pull.logs().origin().cursor(), pull.nextCursor(), pull.groups(), again);
        }
    }

    /** What it takes to read a pull again, and to send the part that Splunk did not confirm. */
    record Sent(String cursor, String nextCursor, int groups, PullRoute route) {}

    private final Deque<Place> sent = new ArrayDeque<>();
    private long waitingSince;

    Place add(Pull pull) {
        if (sent.isEmpty()) {
            waitingSince = System.nanoTime();
        }
        sent.add(new Place(pull));
        return sent.getLast();
    }

    /** A pull without logs takes no room: it extends the one before. */
    void addEmpty(Pull pull) {
        Place last = sent.isEmpty() ? add(pull) : sent.getLast();
        last.cursor = pull.nextCursor();
        last.reaches = pull.reaches();
    }

    /** Where the newest pull ends. */
    String lastCursor() {
        return sent.getLast().cursor;
    }

    /** The pulls that will never be confirmed, in order. */
    List<Place> lost() {
        return sent.stream()
                .filter(place -> place.receipts.isCompletedExceptionally())
                .toList();
    }

    /** Removes the pulls at the front that are confirmed, and returns the last of them. */
    Optional<Place> takeConfirmed() {
        Place confirmed = null;
        while (!sent.isEmpty() && isConfirmed(sent.getFirst().receipts)) {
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
                .map(place -> place.receipts)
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
