package io.bactrian.core;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Durations as people write them: {@code 500ms}, {@code 5s}, {@code 1m30s}, {@code 2h}, {@code 7d}. As in Camel, a bare
 * number is milliseconds, and ISO 8601 works too.
 */
public final class Durations {
    private static final Pattern PART =
            Pattern.compile("(\\d{1,12})(ms|s(?:ec(?:ond)?s?)?|m(?:in(?:ute)?s?)?|h(?:(?:ou)?rs?)?|d(?:ays?)?)");
    // Any longer, and it would not fit a long as nanoseconds.
    private static final Duration LONGEST = ChronoUnit.CENTURIES.getDuration().multipliedBy(2);

    private Durations() {}

    public static Duration parse(String text) {
        return read(text)
                .filter(duration -> !duration.isNegative())
                .map(duration -> duration.compareTo(LONGEST) < 0 ? duration : LONGEST)
                .orElseThrow(() -> Failure.invalid(
                        "\"" + text + "\" is not a duration.",
                        "Write a number and a unit, such as 500ms, 5s, 10m or 2h."));
    }

    private static Optional<Duration> read(String text) {
        try {
            if (text.matches("\\d+")) {
                return Optional.of(Duration.ofMillis(Long.parseLong(text)));
            }
            return text.regionMatches(true, 0, "P", 0, 1) ? Optional.of(Duration.parse(text)) : sumOfParts(text);
        } catch (NumberFormatException | DateTimeParseException | ArithmeticException e) {
            return Optional.empty();
        }
    }

    private static Optional<Duration> sumOfParts(String text) {
        Duration total = Duration.ZERO;
        Matcher part = PART.matcher(text);
        int at = 0;
        do {
            if (!part.region(at, text.length()).lookingAt()) {
                return Optional.empty();
            }
            ChronoUnit unit =
                    switch (part.group(2).charAt(0)) {
                        case 's' -> ChronoUnit.SECONDS;
                        case 'm' -> part.group(2).equals("ms") ? ChronoUnit.MILLIS : ChronoUnit.MINUTES;
                        case 'h' -> ChronoUnit.HOURS;
                        default -> ChronoUnit.DAYS;
                    };
            total = total.plus(Long.parseLong(part.group(1)), unit);
            at = part.end();
        } while (at < text.length());
        return Optional.of(total);
    }

    /** The two largest units of a duration. */
    public static String format(Duration duration) {
        if (duration.toDays() > 0) {
            return units(duration.toDays(), "d", duration.toHoursPart(), "h");
        }
        if (duration.toHours() > 0) {
            return units(duration.toHours(), "h", duration.toMinutesPart(), "m");
        }
        if (duration.toMinutes() > 0) {
            return units(duration.toMinutes(), "m", duration.toSecondsPart(), "s");
        }
        return duration.toSeconds() > 0 || duration.isZero() ? duration.toSeconds() + "s" : duration.toMillis() + "ms";
    }

    private static String units(long large, String largeUnit, int small, String smallUnit) {
        return large + largeUnit + (small == 0 ? "" : small + smallUnit);
    }
}
