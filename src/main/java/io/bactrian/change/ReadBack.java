package io.bactrian.change;

import io.bactrian.cloud.CloudFailure;
import io.bactrian.core.Backoff;
import io.bactrian.core.Failure;
import java.time.Duration;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads until a write shows, because a service's reads can lag behind its writes. */
public record ReadBack(int attempts, Backoff backoff) {

    /**
     * What the last read showed.
     *
     * @param seen the last value read; null if every read failed
     * @param failure why the last read failed, if it did
     */
    public record Outcome<T>(
            boolean confirmed,
            int reads,
            @Nullable T seen,
            @Nullable Failure failure) {}

    /** Three reads, the first at once and the second after about {@code firstPause}. */
    public static ReadBack threeTimes(Duration firstPause) {
        return new ReadBack(3, new Backoff(firstPause, firstPause.multipliedBy(4)));
    }

    public <T> Outcome<T> until(Supplier<T> read, Predicate<T> wanted) {
        T seen = null;
        Failure failure = null;
        for (int attempt = 1; attempt <= attempts; attempt++) {
            if (attempt > 1) {
                Backoff.pause(backoff.after(attempt - 1));
            }
            try {
                seen = read.get();
                failure = null;
                if (wanted.test(seen)) {
                    return new Outcome<>(true, attempt, seen, null);
                }
            } catch (CloudFailure e) {
                failure = e;
            }
        }
        return new Outcome<>(false, attempts, seen, failure);
    }
}
