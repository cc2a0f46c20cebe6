package io.bactrian.job;

import io.bactrian.cloud.CloudFailure;
import io.bactrian.core.Backoff;
import io.bactrian.core.Failure;
import io.bactrian.core.Time;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** Repeats a call that failed, with growing pauses. When it gives up, it throws the last failure. */
public final class Retry {
    private interface Rule {
        /** {@code nextAt} is when the next attempt would start, in milliseconds from the first. */
        boolean allows(CloudFailure failure, int failures, long nextAt);
    }

    private final Rule rule;
    private final Backoff backoff;
    private final Time time;
    private final Consumer<Failure> listener;

    private Retry(Rule rule, Backoff backoff, Time time, Consumer<Failure> listener) {
        this.rule = rule;
        this.backoff = backoff;
        this.time = time;
        this.listener = listener;
    }

    /** Makes so many attempts at most, while the service fails in a way that is worth another. */
    public static Retry upTo(int attempts, Backoff backoff, Predicate<CloudFailure> worthIt) {
        Rule rule = (failure, failures, nextAt) -> failures < attempts && worthIt.test(failure);
        return new Retry(rule, backoff, Time.STEADY, failure -> {});
    }

    /** Also repeats after these failures, however many, as long as the next attempt starts within the limit. */
    public Retry orWithin(Duration limit, Predicate<CloudFailure> worthIt) {
        Rule wider = (failure, failures, nextAt) ->
                rule.allows(failure, failures, nextAt) || (nextAt < limit.toMillis() && worthIt.test(failure));
        return new Retry(wider, backoff, time, listener);
    }

    /** Tells the listener of each failure that will be followed by another attempt, before the pause. */
    public Retry onRetry(Consumer<Failure> next) {
        return new Retry(rule, backoff, time, listener.andThen(next));
    }

    public Retry in(Time other) {
        return new Retry(rule, backoff, other, listener);
    }

    public <T> T call(Supplier<T> call) {
        long start = time.now();
        for (int failures = 1; ; failures++) {
            try {
                return call.get();
            } catch (CloudFailure e) {
                long pause = backoff.after(failures).toMillis();
                if (!rule.allows(e, failures, time.now() - start + pause)) {
                    throw e;
                }
                LoggerFactory.getLogger(Retry.class).debug("Trying again in {} ms", pause, e);
                listener.accept(e);
                time.pause(pause);
            }
        }
    }
}
