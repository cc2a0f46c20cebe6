package io.bactrian.sls.shard;

import io.bactrian.core.Backoff;
import io.bactrian.core.Failure;
import io.bactrian.logs.Delivery;
import java.time.Duration;
import java.time.Instant;

/**
 * What a shard's readers hand on to each other. It holds the one rule for sending again: while the checkpoint does not
 * move, the pause grows, whatever the cause and whichever reader meets it.
 */
public final class ShardHistory {
    private static final Backoff RESENDS = new Backoff(Duration.ofMillis(250), Duration.ofMinutes(2));
    // Reading again may send many pulls, so it starts further up.
    private static final int FIRST_REREAD = 3;

    private final Hold unconfirmed;
    private String checkpoint = "";
    private Instant reaches = Instant.now();
    private int resends;
    private long notBefore = System.nanoTime();

    public ShardHistory(int shard, LogstoreResources resources) {
        unconfirmed = resources.hold(Delivery.holdSource(shard) + " receipts");
    }

    String checkpoint() {
        return checkpoint;
    }

    /** Notes where the checkpoint is, whoever put it there. */
    void checkpointIs(String cursor, Instant time) {
        if (!cursor.equals(checkpoint)) {
            checkpoint = cursor;
            resends = 0;
            unconfirmed.release();
        }
        reaches = time;
    }

    Duration pauseBeforeResend() {
        return RESENDS.after(++resends);
    }

    /** Some logs must be read and sent again. */
    void willReread() {
        resends = Math.max(resends, FIRST_REREAD - 1);
        notBefore = System.nanoTime() + pauseBeforeResend().toNanos();
    }

    Duration pauseBeforeReading() {
        return Duration.ofNanos(Math.max(0, notBefore - System.nanoTime()));
    }

    /** Holds until the checkpoint moves or the shard is let go. */
    void holdFor(Failure failure) {
        unconfirmed.set(failure);
    }

    boolean isHolding() {
        return unconfirmed.isSet();
    }

    /** The shard is another member's now. */
    public void letGo() {
        unconfirmed.drop();
    }

    long lagSeconds() {
        return Math.max(0, Duration.between(reaches, Instant.now()).toSeconds());
    }
}
