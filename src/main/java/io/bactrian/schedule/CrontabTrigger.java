package io.bactrian.schedule;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Date;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;
import org.quartz.Calendar;
import org.quartz.JobKey;
import org.quartz.TriggerKey;
import org.quartz.impl.triggers.CronTriggerImpl;

/** A cron trigger whose times come from a {@link Timetable}. */
@SuppressWarnings("JavaUtilDate") // Quartz speaks in dates.
final class CrontabTrigger extends CronTriggerImpl {
    private static final long serialVersionUID = 1L;

    private final String expression;
    private final String zone;

    CrontabTrigger(Timetable timetable) {
        expression = timetable.expression();
        zone = timetable.zone().getId();
        setTimeZone(TimeZone.getTimeZone(timetable.zone().normalized()));
    }

    /** A trigger for the times after {@code from}. If some have passed, it fires once at once. */
    CrontabTrigger(JobKey job, Timetable timetable, Instant from, boolean catchUp) {
        this(timetable);
        setKey(new TriggerKey(job.getName(), job.getGroup()));
        setJobKey(job);
        setDescription(expression + " (" + zone + ")");
        setStartTime(Date.from(from.plusSeconds(1)));
        setMisfireInstruction(catchUp ? MISFIRE_INSTRUCTION_FIRE_ONCE_NOW : MISFIRE_INSTRUCTION_DO_NOTHING);
    }

    Timetable timetable() {
        return new Timetable(expression, ZoneId.of(zone));
    }

    boolean firesLike(CrontabTrigger other) {
        return expression.equals(other.expression)
                && zone.equals(other.zone)
                && getMisfireInstruction() == other.getMisfireInstruction();
    }

    @Override
    public String getCronExpression() {
        return expression;
    }

    @Override
    protected @Nullable Date getTimeAfter(Date after) {
        return timetable().next(after.toInstant()).map(Date::from).orElse(null);
    }

    /** One late run stands for all the times that have passed, which Quartz would fire one after another. */
    @Override
    public void triggered(@Nullable Calendar calendar) {
        super.triggered(calendar);
        Date now = new Date();
        if (getNextFireTime() != null && getNextFireTime().before(now)) {
            setNextFireTime(getFireTimeAfter(now));
        }
    }

    /** Keeps a database from storing it as a plain Quartz expression. */
    @Override
    public boolean hasAdditionalProperties() {
        return true;
    }
}
