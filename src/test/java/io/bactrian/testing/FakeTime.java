package io.bactrian.testing;

import io.bactrian.core.Time;

/** Time that passes only in pauses, which take none. */
public final class FakeTime implements Time {
    private long now;

    @Override
    public long now() {
        return now;
    }

    @Override
    public void pause(long millis) {
        now += millis;
    }
}
