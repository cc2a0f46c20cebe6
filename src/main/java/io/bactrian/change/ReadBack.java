package io.bactrian.change;

import io.bactrian.cloud.CloudFailure;
import io.bactrian.core.Backoff;
import io.bactrian.core.Failure;
import io.bactrian.core.Time;
import java.time.Duration;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads until a write shows, because a service's reads can lag behind its writes.
 *
 * @param attempts the most reads
 * @param limit the time at which the last read is made; null if only the reads are counted
 */
public record ReadBack(
        int attempts, Backoff backoff, @Nullable Duration limit, Time time) {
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
            @Nullable Failure failure) {
        /** Before the first read. */
        public static <T> Outcome<T> none() {
            return new Outcome<>(false, 0, null, null);
        }
    }

    public ReadBack(int attempts, Backoff backoff) {
        this(attempts, backoff, null, Time.STEADY);
    }

    /** Three reads, the first at once and the second after about {@code firstPause}. */
    public static ReadBack threeTimes(Duration firstPause) {
        return new ReadBack(3, new Backoff(firstPause, firstPause.multipliedBy(4)));
    }

    /** As many reads as there is time for. */
    public static ReadBack within(Duration limit, Backoff backoff) {
        return new ReadBack(Integer.MAX_VALUE, backoff, limit, Time.STEADY);
    }

    public ReadBack in(Time other) {
        return new ReadBack(attempts, backoff, limit, other);
    }

    /** A read that the service fails counts as one that shows nothing. Any other fault is thrown. */
    public <T> Outcome<T> until(Supplier<T> read, Predicate<T> wanted) {
        Outcome<T> outcome = afterWrite(read, wanted);
        Failure failure = outcome.failure();
        if (failure != null && !(failure instanceof CloudFailure)) {
            throw failure;
        }
        return outcome;
    }

    /** As {@link #until}, but it never throws: a stop or a loss of credentials leaves a sent write open, not failed. */
    public <T> Outcome<T> afterWrite(Supplier<T> read, Predicate<T> wanted) {
        return goOn(Outcome.none(), read, wanted, (last, waited) -> !last.confirmed());
    }

    /**
     * Goes on from earlier reads, and never throws.
     *
     * @param readAgain is given the last outcome and the time waited, before each pause
     */
    public <T> Outcome<T> goOn(
            Outcome<T> known, Supplier<T> read, Predicate<T> wanted, BiPredicate<Outcome<T>, Duration> readAgain) {
        long start = time.now();
        Outcome<T> last = known;
        for (int made = 0; made < attempts; made++) {
            int reads = last.reads();
            try {
                if (reads > 0) {
                    long waited = time.now() - start;
                    long left = limit == null ? Long.MAX_VALUE : limit.toMillis() - waited;
                    if (left <= 0 || !readAgain.test(last, Duration.ofMillis(waited))) {
                        break;
                    }
                    time.pause(
                            Math.min(left, backoff.after(reads - known.reads()).toMillis()));
                }
                reads++;
                T seen = read.get();
                last = new Outcome<>(wanted.test(seen), reads, seen, null);
            } catch (RuntimeException e) {
                last = new Outcome<>(last.confirmed(), reads, last.seen(), Failure.from(e));
                if (!(e instanceof CloudFailure)) {
                    break;
                }
            }
        }
        return last;
    }
}
