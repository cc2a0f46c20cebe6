package io.bactrian.splunk.send;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.splunk.http.HecReply;
import java.util.concurrent.atomic.AtomicLong;

/** Counts the events that Splunk has refused in a row. When there are many, the fault is hardly in the events. */
public final class RefusalRun {
    private final int limit;
    private final AtomicLong length = new AtomicLong();

    /** A limit of 0 allows any number. */
    public RefusalRun(int limit) {
        this.limit = limit;
    }

    public boolean isTooLong() {
        return limit > 0 && length.get() >= limit;
    }

    void end() {
        length.set(0);
    }

    /** Adds a refusal, and ends the attempt if it is one too many. */
    void add(String url, HecReply reply) {
        length.incrementAndGet();
        if (isTooLong()) {
            throw new Failure(
                    ErrorCode.SplunkRefusesEverything,
                    "Splunk at " + url + " has refused " + limit + " events in a row (" + reply
                            + "). Each retry now sends one event, until one is accepted.",
                    "See `bactrian dead-letters list`, correct the cause, and replay them.");
        }
    }
}
