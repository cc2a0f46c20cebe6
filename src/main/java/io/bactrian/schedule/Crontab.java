package io.bactrian.schedule;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A five-field line with the meaning that cronie gives it, on the days when clocks change too. */
final class Crontab {
    // 29 February can take 40 years to come round to the same day of the week.
    private static final int YEARS_TO_SEARCH = 41;

    private final BitSet minutes;
    private final BitSet hours;
    private final BitSet days;
    private final BitSet months;
    private final BitSet weekdays;
    private final boolean eitherDayField;
    private final boolean fixedTime;

    Crontab(List<String> fields) {
        minutes = CronField.MINUTE.expand(fields.get(0));
        hours = CronField.HOUR.expand(fields.get(1));
        days = CronField.DAY.expand(fields.get(2));
        months = CronField.MONTH.expand(fields.get(3));
        weekdays = CronField.WEEKDAY.expand(fields.get(4));
        // Cron looks at the first character alone, so */2 counts as a star.
        eitherDayField = !fields.get(2).startsWith("*") && !fields.get(4).startsWith("*");
        fixedTime = !fields.get(0).startsWith("*") && !fields.get(1).startsWith("*");
    }

    Optional<Instant> next(Instant after, ZoneId zone) {
        // A time that a clock change skips late in the evening runs on the next day.
        LocalDate first = LocalDate.ofInstant(after, zone).minusDays(1);
        return first.datesUntil(first.plusYears(YEARS_TO_SEARCH))
                .filter(this::matches)
                .flatMap(day -> timesOn(day)
                        .flatMap(time -> instantsOf(time, zone.getRules()))
                        .filter(after::isBefore)
                        .min(Comparator.naturalOrder())
                        .stream())
                .findFirst();
    }

    private boolean matches(LocalDate date) {
        boolean day = days.get(date.getDayOfMonth());
        boolean weekday = weekdays.get(date.getDayOfWeek().getValue() % 7);
        return months.get(date.getMonthValue()) && (eitherDayField ? day || weekday : day && weekday);
    }

    private Stream<LocalDateTime> timesOn(LocalDate day) {
        return hours.stream().boxed().flatMap(hour -> minutes.stream().mapToObj(minute -> day.atTime(hour, minute)));
    }

    /** A fixed time runs once, whatever the clock does. Any other line follows the clock as it stands. */
    private Stream<Instant> instantsOf(LocalDateTime time, ZoneRules rules) {
        List<ZoneOffset> offsets = rules.getValidOffsets(time);
        if (!fixedTime) {
            return offsets.stream().map(time::toInstant);
        }
        return Stream.of(offsets.isEmpty() ? rules.getTransition(time).getInstant() : time.toInstant(offsets.get(0)));
    }
}
