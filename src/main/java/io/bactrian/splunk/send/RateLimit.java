package io.bactrian.splunk.send;

import io.bactrian.core.Backoff;
import io.bactrian.core.Failure;
import io.bactrian.core.Sizes;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Keeps requests to so many events, or bytes, a second. Each holds a tenth of that at most, so none is a burst. */
public final class RateLimit {
    private static final int REQUESTS_A_SECOND = 10;
    private static final long NONE = Long.MAX_VALUE;

    private final long events;
    private final long bytes;
    private long nextTurn = System.nanoTime();

    private RateLimit(long events, long bytes) {
        this.events = events;
        this.bytes = bytes;
    }

    public static RateLimit parse(@Nullable String text) {
        if (text == null || text.isBlank()) {
            return new RateLimit(NONE, NONE);
        }
        String rate = text.strip().replaceFirst("/s$", "");
        if (rate.matches("0*[1-9]\\d{0,11}")) {
            return new RateLimit(Long.parseLong(rate), NONE);
        }
        try {
            return new RateLimit(NONE, Sizes.parse("maxRate", rate, 1, NONE));
        } catch (Failure e) {
            throw Failure.invalid(
                    e.getMessage(),
                    "Give events a second, such as 5000, or bytes a second with K, M or G, such as 2M.");
        }
    }

    int eventsInARequest(int wanted) {
        return inARequest(events, wanted);
    }

    int bytesInARequest(int wanted) {
        return inARequest(bytes, wanted);
    }

    private static int inARequest(long rate, int wanted) {
        return (int) Math.min(wanted, Math.max(1, rate / REQUESTS_A_SECOND));
    }

    void awaitTurn(int requestEvents, int requestBytes) {
        if (events != NONE || bytes != NONE) {
            Backoff.pause(book(Math.max((double) requestEvents / events, (double) requestBytes / bytes)));
        }
    }

    private synchronized Duration book(double seconds) {
        long now = System.nanoTime();
        long wait = Math.max(0, nextTurn - now);
        nextTurn = now + wait + (long) (seconds * 1e9);
        return Duration.ofNanos(wait);
    }
}
