package io.bactrian.dataworks;

import io.bactrian.core.Backoff;
import java.time.Duration;

/** The passing of time, in epoch milliseconds, as the service and the stored state count it. */
interface Time {
    Time SYSTEM = new Time() {
        @Override
        public long now() {
            return System.currentTimeMillis();
        }

        @Override
        public void pause(long millis) {
            Backoff.pause(Duration.ofMillis(millis));
        }
    };

    long now();

    void pause(long millis);
}
