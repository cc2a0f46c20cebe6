package io.bactrian.logs;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the times that logs hold. Java's formatters would cost as much as all the rest of a log's way. */
public final class LogTimes {
    private static final long END_SECONDS = 10_000_000_000L;
    private static final Pattern EPOCH = Pattern.compile("\\d{1,19}(?:\\.\\d{1,18})?");
    private static final String ISO_FORM = "0000-00-00T00:00";

    private LogTimes() {}

    /**
     * The time in ISO 8601, or in epoch seconds, milliseconds, microseconds or nanoseconds; null if it is neither.
     *
     * @param zone of a time that states none
     */
    public static @Nullable Instant parse(String text, @Nullable ZoneId zone) {
        try {
            if (text.length() >= ISO_FORM.length() && text.charAt(4) == '-') {
                return ifInRange(iso(text, zone));
            }
            return EPOCH.matcher(text).matches() ? ifInRange(epoch(new BigDecimal(text))) : null;
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** The time, if it is from 1970 to 2286. Any other is a misreading, and Splunk refuses one before 1970. */
    public static @Nullable Instant ifInRange(@Nullable Instant time) {
        return time != null && time.getEpochSecond() >= 0 && time.getEpochSecond() < END_SECONDS ? time : null;
    }

    private static Instant epoch(BigDecimal number) {
        BigDecimal seconds = number;
        while (seconds.doubleValue() >= 10 * END_SECONDS) {
            seconds = seconds.movePointLeft(3);
        }
        long whole = seconds.longValue();
        return Instant.ofEpochSecond(
                whole,
                seconds.subtract(BigDecimal.valueOf(whole)).movePointRight(9).longValue());
    }

    private static @Nullable Instant iso(String text, @Nullable ZoneId zone) {
        if (text.charAt(7) != '-' || "Tt ".indexOf(text.charAt(10)) < 0 || text.charAt(13) != ':') {
            return null;
        }
        int at = ISO_FORM.length();
        int second = 0;
        int nanos = 0;
        if (text.startsWith(":", at)) {
            second = digits(text, at + 1, 2);
            at += 3;
            if (text.startsWith(".", at) || text.startsWith(",", at)) {
                at++;
                for (int unit = 100_000_000; at < text.length() && isDigit(text.charAt(at)); unit /= 10) {
                    nanos += unit * (text.charAt(at++) - '0');
                }
            }
        }
        LocalDateTime local = LocalDateTime.of(
                digits(text, 0, 4),
                digits(text, 5, 2),
                digits(text, 8, 2),
                digits(text, 11, 2),
                digits(text, 14, 2),
                second,
                nanos);
        if (at == text.length()) {
            return zone == null ? null : local.atZone(zone).toInstant();
        }
        boolean utc = at == text.length() - 1 && Character.toUpperCase(text.charAt(at)) == 'Z';
        return local.toInstant(
                utc ? ZoneOffset.UTC : ZoneOffset.of(text.substring(at).strip()));
    }

    private static int digits(String text, int start, int count) {
        int number = 0;
        for (int at = start; at < start + count; at++) {
            if (at >= text.length() || !isDigit(text.charAt(at))) {
                throw new DateTimeException("A digit is missing");
            }
            number = 10 * number + text.charAt(at) - '0';
        }
        return number;
    }

    private static boolean isDigit(char letter) {
        return letter >= '0' && letter <= '9';
    }
}
