package io.bactrian.dataworks.plan;

import io.bactrian.core.Durations;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The daily time in which DataWorks generates the next day's instances. It may run past midnight. */
public record DeploymentWindow(LocalTime start, LocalTime end, ZoneId zone) {

    private static final Pattern FORM =
            Pattern.compile("((?:[01]\\d|2[0-3]):[0-5]\\d)-((?:[01]\\d|2[0-3]):[0-5]\\d|24:00)");

    public static DeploymentWindow parse(String text, String zone) {
        Matcher times = FORM.matcher(text);
        if (!times.matches() || times.group(1).equals(times.group(2).replace("24:", "00:"))) {
            throw Failure.invalid("\"" + text + "\" is not a window.", "Write two different times, like 23:30-24:00.");
        }
        try {
            return new DeploymentWindow(
                    LocalTime.parse(times.group(1)),
                    LocalTime.parse(times.group(2).replace("24:", "00:")),
                    ZoneId.of(zone));
        } catch (DateTimeException e) {
            throw Failure.invalid("\"" + zone + "\" is not a time zone.", "Write it like Asia/Shanghai or UTC.");
        }
    }

    /** When the window ends, if the moment lies inside it. */
    public Optional<Long> endAfter(long moment) {
        ZonedDateTime now = Instant.ofEpochMilli(moment).atZone(zone);
        boolean started = !now.toLocalTime().isBefore(start);
        boolean beforeEnd = now.toLocalTime().isBefore(end);
        boolean inside = start.isBefore(end) ? started && beforeEnd : started || beforeEnd;
        return inside
                ? Optional.of(
                        now.plusDays(beforeEnd ? 0 : 1).with(end).toInstant().toEpochMilli())
                : Optional.empty();
    }

    /** Why nothing may be sent at this moment, if it lies inside the window. */
    public Optional<CallPostponed> postponement(long moment) {
        return endAfter(moment)
                .map(until -> new CallPostponed(
                        ErrorCode.DeploymentWindow,
                        "DataWorks generates instances from " + this + ", and a deployment in that time takes effect"
                                + " the day after tomorrow instead of tomorrow.",
                        "Wait " + Durations.format(Duration.ofMillis(until - moment))
                                + ", or give --ignore-window (in a route, ignoreWindow=true).",
                        until));
    }

    @Override
    public String toString() {
        return start + " to " + (end.equals(LocalTime.MIDNIGHT) ? "24:00" : end) + " " + zone;
    }
}
