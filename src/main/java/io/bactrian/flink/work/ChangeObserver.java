package io.bactrian.flink.work;

import static java.util.Objects.requireNonNull;

import io.bactrian.change.ReadBack;
import io.bactrian.change.ReadBack.Outcome;
import io.bactrian.core.Durations;
import io.bactrian.core.Failure;
import io.bactrian.flink.client.FlinkClient;
import io.bactrian.flink.plan.Expectation;
import io.bactrian.flink.plan.Observation;
import io.bactrian.flink.state.OrderBook;
import io.bactrian.flink.state.OrderNote;
import io.bactrian.monitor.Progress;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Supplier;

/** The reads after a write: three quick ones for the service's lag, then a poll while it is at work. */
public record ChangeObserver(FlinkClient client, Duration shortPause, ReadBack poll, Progress progress) {

    Observation observe(Expectation expected) {
        if (expected instanceof Expectation.OfInstances instances) {
            return instances.judge().apply(client.instances(instances.id(), instances.name()));
        }
        if (expected instanceof Expectation.OfNamespaces namespaces) {
            return namespaces.judge().apply(client.namespaces(namespaces.instanceId()));
        }
        Expectation.OfTags tags = (Expectation.OfTags) expected;
        return tags.judge().apply(client.tagsOf(tags.instanceId()));
    }

    /** Reads until there is a sign of the change, three times at most. */
    Outcome<Observation> lookForSign(Supplier<Observation> read) {
        return ReadBack.threeTimes(shortPause).afterWrite(read, Observation::shows);
    }

    /** Goes on reading until the change is done or broken, the time is up, or reads are refused. */
    Outcome<Observation> awaitEnd(String what, Outcome<Observation> first, Supplier<Observation> read) {
        return poll.goOn(first, read, Observation::shows, (last, waited) -> {
            boolean again = isWorthAnotherRead(last);
            if (again) {
                Observation seen = last.seen();
                progress.step("Waiting for " + what + ": "
                        + (seen == null || !seen.shows() ? "no sign of the change yet" : seen.state()) + ", "
                        + Durations.format(waited.truncatedTo(ChronoUnit.SECONDS)) + " of "
                        + Durations.format(timeout()));
            }
            return again;
        });
    }

    /** The orders that no read has shown, and that none shows now. */
    public List<OrderNote> unsettledIn(OrderBook book) {
        return book.unseen().stream()
                .filter(note -> !observe(Expectation.of(note.goal())).shows())
                .toList();
    }

    public Duration timeout() {
        return requireNonNull(poll.limit());
    }

    static Outcome<Observation> once(Observation observation) {
        return new Outcome<>(observation.shows(), 1, observation, null);
    }

    private static boolean isWorthAnotherRead(Outcome<Observation> last) {
        Failure failure = last.failure();
        Observation seen = last.seen();
        return (failure == null || FlinkClient.isTransient(failure))
                && (seen == null
                        || seen.stage() == Observation.Stage.MISSING
                        || seen.stage() == Observation.Stage.UNDER_WAY);
    }
}
