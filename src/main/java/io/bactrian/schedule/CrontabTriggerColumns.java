package io.bactrian.schedule;

import java.time.ZoneId;
import org.quartz.ScheduleBuilder;
import org.quartz.impl.jdbcjobstore.SimplePropertiesTriggerPersistenceDelegateSupport;
import org.quartz.impl.jdbcjobstore.SimplePropertiesTriggerProperties;
import org.quartz.spi.MutableTrigger;
import org.quartz.spi.OperableTrigger;

/** Keeps a trigger in the cluster's database as its expression and zone, in place of a serialized object. */
public final class CrontabTriggerColumns extends SimplePropertiesTriggerPersistenceDelegateSupport {
    private static final int VERSION = 1;

    @Override
    public boolean canHandleTriggerType(OperableTrigger trigger) {
        return trigger instanceof CrontabTrigger;
    }

    @Override
    public String getHandledTriggerTypeDiscriminator() {
        return "CRONTAB";
    }

    @Override
    protected SimplePropertiesTriggerProperties getTriggerProperties(OperableTrigger trigger) {
        Timetable timetable = ((CrontabTrigger) trigger).timetable();
        SimplePropertiesTriggerProperties columns = new SimplePropertiesTriggerProperties();
        columns.setInt1(VERSION);
        columns.setString1(timetable.expression());
        columns.setString2(timetable.zone().getId());
        return columns;
    }

    @Override
    protected TriggerPropertyBundle getTriggerPropertyBundle(SimplePropertiesTriggerProperties columns) {
        ScheduleBuilder<CrontabTrigger> schedule = new ScheduleBuilder<>() {
            @Override
            protected MutableTrigger build() {
                return new CrontabTrigger(new Timetable(columns.getString1(), ZoneId.of(columns.getString2())));
            }
        };
        return new TriggerPropertyBundle(schedule, null, null);
    }
}
