package io.bactrian.sls.plan;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.core.Failure;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where a new consumer group starts reading. */
public sealed interface Start {
    Pattern TIME = Pattern.compile(
            "(\\d{4})-(\\d\\d?)-(\\d\\d?)(?:[T ](\\d\\d?):(\\d\\d?)(?::(\\d\\d?)(?:[.,]\\d+)?)?)? ?([A-Za-z+-]\\S*)?");

    enum Edge implements Start {
        BEGIN,
        END;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    record At(Instant time) implements Start {
        @Override
        public String toString() {
            return time.toString();
        }
    }

    static Start parse(String text, @Nullable String timeZone) {
        return parse("The start", text, timeZone);
    }

    /** {@code subject} names the option or flag in an error. */
    static Start parse(String subject, String text, @Nullable String timeZone) {
        String value = text.strip();
        if (value.equalsIgnoreCase("begin") || value.equalsIgnoreCase("end")) {
            return Edge.valueOf(value.toUpperCase(Locale.ROOT));
        }
        // Fewer digits are likelier a date, and more are likelier milliseconds.
        if (value.matches("0|\\d{9,10}")) {
            return new At(Instant.ofEpochSecond(Long.parseLong(value)));
        }
        Matcher time = TIME.matcher(value);
        if (!time.matches()) {
            throw invalid(subject, text, "is not begin, end or a time");
        }
        String zone = time.group(7) != null ? zoneId(time.group(7)) : timeZone;
        if (zone == null) {
            throw invalid(subject, text, "states no time zone, and none is assumed");
        }
        try {
            int[] parts = IntStream.rangeClosed(1, 6)
                    .map(group -> Integer.parseInt(requireNonNullElse(time.group(group), "0")))
                    .toArray();
            return new At(LocalDateTime.of(parts[0], parts[1], parts[2], parts[3], parts[4], parts[5])
                    .atZone(ZoneId.of(zone))
                    .toInstant());
        } catch (DateTimeException e) {
            throw invalid(subject, text, "cannot be read (" + e.getMessage() + ")");
        }
    }

    /** Alibaba's guides write an offset as +8:00, which Java does not read. */
    private static String zoneId(String written) {
        return written.replaceFirst("\\[.*]$", "").replaceFirst("(?<=[+-])(?=\\d:\\d\\d$)", "0");
    }

    private static Failure invalid(String subject, String text, String fault) {
        return Failure.invalid(
                subject + " \"" + text + "\" " + fault + ".",
                "Write begin, end, epoch seconds, 2018-12-26T00:00:00+08:00 or \"2018-12-26 0:0:0 Asia/Shanghai\".");
    }
}
