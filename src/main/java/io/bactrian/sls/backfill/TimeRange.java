package io.bactrian.sls.backfill;

import io.bactrian.core.Failure;
import io.bactrian.sls.plan.Start;
import java.time.Instant;

/** The logs that the service received from one time up to, but not including, another. */
public record TimeRange(Start from, Start to) {

    public TimeRange {
        if (!timeOf(from).isBefore(timeOf(to))) {
            throw Failure.invalid(
                    "The range from " + from + " to " + to + " is reversed or empty.",
                    "Give --from an earlier time than --to.");
        }
    }

    private static Instant timeOf(Start place) {
        if (place instanceof Start.At at) {
            return at.time();
        }
        return place == Start.Edge.BEGIN ? Instant.MIN : Instant.MAX;
    }

    boolean startsBefore(Instant time) {
        return from instanceof Start.At at && at.time().isBefore(time);
    }

    boolean endsAfter(Instant time) {
        return to instanceof Start.At at && at.time().isAfter(time);
    }
}
