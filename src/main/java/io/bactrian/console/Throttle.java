package io.bactrian.console;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * Makes an address wait longer after each failed login. Hawtio's own throttle counts by user name, which lets one
 * script with an old password lock everybody out for a day.
 */
final class Throttle {
    private static final int FREE_FAILURES = 4;
    private static final Duration FIRST_WAIT = Duration.ofSeconds(2);
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);
    private static final int MOST_ADDRESSES = 10_000;

    /** How an attempt ended. With a wait that is not zero, the password was not even looked at. */
    record Verdict(boolean admitted, Duration remainingWait) {}

    private record Failures(int count, Instant blockedUntil) {}

    private final Map<String, Failures> byAddress = new LinkedHashMap<>();

    synchronized Verdict attempt(String address, Instant now, BooleanSupplier correct) {
        Failures before = byAddress.getOrDefault(address, new Failures(0, now));
        if (before.blockedUntil().isAfter(now)) {
            return new Verdict(false, Duration.between(now, before.blockedUntil()));
        }
        byAddress.remove(address);
        if (correct.getAsBoolean()) {
            return new Verdict(true, Duration.ZERO);
        }
        int count = before.count() + 1;
        byAddress.put(address, new Failures(count, now.plus(waitAfter(count))));
        if (byAddress.size() > MOST_ADDRESSES) {
            byAddress.remove(byAddress.keySet().iterator().next());
        }
        return new Verdict(false, Duration.ZERO);
    }

    private static Duration waitAfter(int failures) {
        if (failures <= FREE_FAILURES) {
            return Duration.ZERO;
        }
        Duration wait = FIRST_WAIT.multipliedBy(1L << Math.min(failures - FREE_FAILURES - 1, 20));
        return wait.compareTo(LONGEST_WAIT) < 0 ? wait : LONGEST_WAIT;
    }
}
