package io.bactrian.core;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** The passing of time, in milliseconds. Whatever waits takes one, so that it can be stopped, and tested without waiting. */
public interface Time {
    /** Counts from the epoch, as services and stored state do. */
    Time SYSTEM = System::currentTimeMillis;
    /** Never set back, so right for measuring. It counts from no particular moment. */
    Time STEADY = () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime());

    long now();

    default void pause(long millis) {
        Backoff.pause(Duration.ofMillis(millis));
    }

    /** This time, with pauses that run {@code check} five times a second. It ends a pause by throwing. */
    default Time checking(Runnable check) {
        Time plain = this;
        return new Time() {
            private static final long SLICE = 200;

            @Override
            public long now() {
                return plain.now();
            }

            @Override
            public void pause(long millis) {
                for (long left = millis; left > 0; left -= SLICE) {
                    check.run();
                    plain.pause(Math.min(left, SLICE));
                }
            }
        };
    }
}
