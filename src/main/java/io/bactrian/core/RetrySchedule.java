package io.bactrian.core;

/** When a poller may try failed work again. The pause grows with each failure in a row. For one thread. */
public final class RetrySchedule {
    private final Backoff backoff;
    private final Time time;
    private int failures;
    private long due;

    public RetrySchedule(Backoff backoff, Time time) {
        this.backoff = backoff;
        this.time = time;
    }

    public boolean isDue() {
        return failures == 0 || time.now() >= due;
    }

    /** Returns the number of failures in a row, with this one. */
    public int failed() {
        due = time.now() + backoff.after(++failures).toMillis();
        return failures;
    }

    public void succeeded() {
        failures = 0;
    }
}
