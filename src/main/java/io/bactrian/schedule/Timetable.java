package io.bactrian.schedule;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.core.Failure;
import io.bactrian.core.Spelling;
import java.text.ParseException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.camel.Endpoint;
import org.apache.camel.component.quartz.QuartzEndpoint;
import org.jspecify.annotations.Nullable;
import org.quartz.CronExpression;

/** The times that a schedule stands for in its zone. */
public final class Timetable {
    private static final String AT_START = "@reboot";
    private static final Map<String, String> MACROS = Map.of(
            "@hourly", "0 * * * *",
            "@daily", "0 0 * * *",
            "@midnight", "0 0 * * *",
            "@weekly", "0 0 * * 0",
            "@monthly", "0 0 1 * *",
            "@yearly", "0 0 1 1 *",
            "@annually", "0 0 1 1 *");

    private final String expression;
    private final ZoneId zone;
    private final Function<Instant, Optional<Instant>> next;

    /** Parses an expression, whether or not it has a time left. */
    Timetable(String expression, ZoneId zone) {
        this.expression = expression.strip().replaceAll("\\s+", " ");
        this.zone = zone;
        try {
            next = parse(this.expression, zone);
        } catch (IllegalArgumentException | ParseException e) {
            throw Failure.invalid(
                    "The schedule \"" + expression + "\" is not valid: "
                            + Failure.reason(e).replaceFirst("\\.$", "") + ".",
                    "Write minute, hour, day of month, month and day of week, such as \"0 3 * * 1-5\"; a macro such as"
                            + " @daily; or a Quartz expression, such as \"0 0 3 ? * MON-FRI\".");
        }
    }

    /** A schedule in crontab or Quartz form. With no zone it follows this machine's, as cron does. */
    static Timetable of(String expression, @Nullable String timeZone) {
        Timetable timetable = new Timetable(expression, zoneOf(timeZone));
        if (!timetable.isAtStart() && timetable.next(Instant.now()).isEmpty()) {
            throw Failure.invalid(
                    "The schedule \"" + expression + "\" never comes.", "Name a date that exists and is still ahead.");
        }
        return timetable;
    }

    /** The schedule of a {@code crontab:} endpoint, or of a {@code quartz:} one with a cron. A bad one is a failure. */
    public static Optional<Timetable> of(Endpoint endpoint) {
        if (endpoint instanceof CrontabEndpoint crontab) {
            return Optional.of(crontab.timetable());
        }
        if (!(endpoint instanceof QuartzEndpoint quartz) || quartz.getCron() == null) {
            return Optional.empty();
        }
        if (quartz.getCron().strip().split("\\s+", -1).length < 6) {
            throw Failure.invalid(
                    "quartz: cannot read the cron \"" + quartz.getCron() + "\", since it takes six or seven fields.",
                    "For five fields or a macro, start the route from crontab: and set its schedule.");
        }
        // Quartz itself takes a zone that it does not know for GMT.
        Object zone =
                requireNonNullElse(quartz.getTriggerParameters(), Map.of()).get("timeZone");
        return Optional.of(of(quartz.getCron(), zone instanceof TimeZone known ? known.getID() : (String) zone));
    }

    private static ZoneId zoneOf(@Nullable String name) {
        if (name == null || name.isBlank()) {
            return ZoneId.systemDefault();
        }
        try {
            // A URI turns the plus of an offset into a space.
            return ZoneId.of(name.replaceFirst(" (?=\\d)", "+"));
        } catch (DateTimeException e) {
            throw Failure.invalid(
                    "The timeZone \"" + name + "\" is unknown.",
                    Spelling.nearest(name, ZoneId.getAvailableZoneIds())
                            // An abbreviation is no slip of the finger: CST is a letter away from CET, and hours apart.
                            .filter(near -> near.contains("/") || near.equalsIgnoreCase(name))
                            .map(near -> "Did you mean \"" + near + "\"?")
                            .orElse("Use a name such as Asia/Shanghai or UTC."));
        }
    }

    private static Function<Instant, Optional<Instant>> parse(String expression, ZoneId zone) throws ParseException {
        if (expression.equals(AT_START)) {
            return after -> Optional.empty();
        }
        List<String> fields =
                List.of(MACROS.getOrDefault(expression, expression).split(" ", -1));
        if (fields.size() == 5) {
            Crontab crontab = new Crontab(fields);
            return after -> crontab.next(after, zone);
        }
        if (fields.size() != 6 && fields.size() != 7) {
            throw new IllegalArgumentException(
                    expression.startsWith("@") ? "there is no such macro" : "it does not have five fields");
        }
        CronExpression quartz = parseQuartz(expression, zone);
        return after ->
                Optional.ofNullable(quartz.getTimeAfter(Date.from(after))).map(Date::toInstant);
    }

    /** Quartz accepts some broken fields, and fails only when it is asked for a time. */
    private static CronExpression parseQuartz(String expression, ZoneId zone) throws ParseException {
        try {
            CronExpression quartz = new CronExpression(expression);
            quartz.setTimeZone(TimeZone.getTimeZone(zone.normalized()));
            quartz.getTimeAfter(Date.from(Instant.now()));
            return quartz;
        } catch (RuntimeException e) {
            throw new IllegalArgumentException("Quartz cannot read one of its fields");
        }
    }

    public String expression() {
        return expression;
    }

    public ZoneId zone() {
        return zone;
    }

    /** Whether it runs when its route starts, and at no other time. */
    boolean isAtStart() {
        return expression.equals(AT_START);
    }

    Optional<Instant> next(Instant after) {
        return next.apply(after);
    }

    /** The next few times, or fewer if the schedule ends. */
    public List<ZonedDateTime> next(Instant after, int count) {
        return Stream.iterate(next(after), Optional::isPresent, time -> time.flatMap(next))
                .limit(count)
                .map(time -> time.orElseThrow().atZone(zone))
                .toList();
    }
}
