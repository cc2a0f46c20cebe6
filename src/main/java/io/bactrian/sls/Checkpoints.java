package io.bactrian.sls;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Moves one shard's checkpoint, in order, past pulls whose exchange succeeded and whose receipts have all come. */
final class Checkpoints {
    // Bounds what is sent again after a lost acknowledgement.
    private static final int MAX_UNCONFIRMED_PULLS = 64;
    private static final long WAIT_MILLIS = 100;

    private record Sent(String nextCursor, Instant reaches, CompletableFuture<Void> receipts) {}

    private final Deque<Sent> sent = new ArrayDeque<>();
    private final Consumer<String> commit;
    private final BooleanSupplier givenUp;
    private String saved = "";
    private volatile Instant reaches = Instant.now();

    Checkpoints(Consumer<String> commit, BooleanSupplier givenUp) {
        this.commit = commit;
        this.givenUp = givenUp;
    }

    /** {@code checkpoint} is empty for a shard that has none; even an empty one needs it, or it never counts as finished. */
    void resume(String checkpoint, Instant time) {
        saved = checkpoint;
        reaches = time;
    }

    /**
     * Notes a pull that the route has finished, and commits what is confirmed.
     *
     * @throws CompletionException if a receipt failed, so that the shard must be read again from its checkpoint
     */
    void add(Pull pull, CompletableFuture<Void> receipts) {
        Sent last = sent.peekLast();
        if (last != null && pull.isEmpty()) {
            sent.removeLast();
            sent.add(new Sent(pull.nextCursor(), pull.reaches(), last.receipts()));
        } else {
            sent.add(new Sent(pull.nextCursor(), pull.reaches(), receipts));
        }
        settle(MAX_UNCONFIRMED_PULLS);
    }

    /** Commits what is confirmed, waiting until at most {@code unconfirmed} pulls are not. */
    void settle(int unconfirmed) {
        Sent confirmed = null;
        try {
            while (!sent.isEmpty()
                    && (sent.size() > unconfirmed || sent.getFirst().receipts().isDone())) {
                await(sent.getFirst().receipts());
                confirmed = sent.removeFirst();
            }
        } finally {
            if (confirmed != null) {
                save(confirmed);
            }
        }
    }

    private void await(CompletableFuture<Void> receipts) {
        while (!receipts.isDone()) {
            if (givenUp.getAsBoolean()) {
                throw new Persistence.GivenUp();
            }
            receipts.copy()
                    .completeOnTimeout(null, WAIT_MILLIS, TimeUnit.MILLISECONDS)
                    .join();
        }
        receipts.join();
    }

    private void save(Sent confirmed) {
        if (!confirmed.nextCursor().equals(saved)) {
            commit.accept(confirmed.nextCursor());
            saved = confirmed.nextCursor();
        }
        reaches = confirmed.reaches();
    }

    Duration lag() {
        Duration lag = Duration.between(reaches, Instant.now());
        return lag.isNegative() ? Duration.ZERO : lag;
    }
}
