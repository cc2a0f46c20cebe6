package io.bactrian.flink;

import io.bactrian.change.ReadBack;
import io.bactrian.change.ReadBack.Outcome;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.core.Backoff;
import io.bactrian.core.Durations;
import io.bactrian.monitor.Progress;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The reads after a write: three quick ones for the service's lag, then a poll while it is at work. */
record Waiter(Duration pollInterval, Duration timeout, Progress progress) {
    private static final Duration LONGEST_SHORT_PAUSE = Duration.ofSeconds(2);

    Duration shortPause() {
        return Collections.min(List.of(pollInterval, LONGEST_SHORT_PAUSE));
    }

    /** Reads until there is a sign of the change, three times at most. */
    Outcome<Sighting> glance(Supplier<Sighting> look) {
        return ReadBack.threeTimes(shortPause()).until(look, Sighting::shows);
    }

    /** Goes on reading until the change is done or broken, the time is up, or reads are refused. */
    Outcome<Sighting> waitFor(String what, Outcome<Sighting> first, Supplier<Sighting> look) {
        long start = System.nanoTime();
        Outcome<Sighting> last = first;
        Duration waited = Duration.ZERO;
        while (isWorthAnotherRead(last) && waited.compareTo(timeout) < 0) {
            Sighting seen = last.seen();
            progress.step("Waiting for " + what + ": "
                    + (seen == null || !seen.shows() ? "no sign of the change yet" : seen.state()) + ", "
                    + Durations.format(waited.truncatedTo(ChronoUnit.SECONDS)) + " of " + Durations.format(timeout));
            Backoff.pause(
                    Collections.min(List.of(pollInterval, timeout.minus(waited).plusMillis(1))));
            try {
                Sighting now = look.get();
                last = new Outcome<>(now.shows(), last.reads() + 1, now, null);
            } catch (CloudFailure e) {
                last = new Outcome<>(last.confirmed(), last.reads() + 1, seen, e);
            }
            waited = Duration.ofNanos(System.nanoTime() - start);
        }
        return last;
    }

    /** Asks until there is an answer or the time is up. */
    <T> Optional<T> poll(String what, Supplier<Optional<T>> ask) {
        long start = System.nanoTime();
        Optional<T> answer = ask.get();
        while (answer.isEmpty() && Duration.ofNanos(System.nanoTime() - start).compareTo(timeout) < 0) {
            progress.step("Waiting for " + what);
            Backoff.pause(shortPause());
            answer = ask.get();
        }
        return answer;
    }

    static Outcome<Sighting> once(Sighting sighting) {
        return new Outcome<>(sighting.shows(), 1, sighting, null);
    }

    private static boolean isWorthAnotherRead(Outcome<Sighting> last) {
        if (last.failure() instanceof CloudFailure failure && !FlinkClient.isTransient(failure)) {
            return false;
        }
        Sighting seen = last.seen();
        return seen == null || seen.stage() == Sighting.Stage.MISSING || seen.stage() == Sighting.Stage.UNDER_WAY;
    }
}
