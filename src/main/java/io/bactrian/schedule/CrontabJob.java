package io.bactrian.schedule;

import org.apache.camel.component.quartz.QuartzConstants;
import org.quartz.DisallowConcurrentExecution;
import org.quartz.Job;
import org.quartz.JobBuilder;
import org.quartz.JobDetail;
import org.quartz.JobExecutionContext;
import org.quartz.JobExecutionException;
import org.quartz.JobKey;
import org.quartz.SchedulerException;

/** Hands a Quartz firing to its route. A cluster stores this class's name, so the name must stay. */
@DisallowConcurrentExecution
public final class CrontabJob implements Job {

    static JobDetail describe(JobKey key, Timetable timetable) {
        // Hawtio's Quartz view reads a trigger's type and expression from these keys.
        return JobBuilder.newJob(CrontabJob.class)
                .withIdentity(key)
                .storeDurably()
                .usingJobData(QuartzConstants.QUARTZ_TRIGGER_TYPE, "cron")
                .usingJobData(QuartzConstants.QUARTZ_TRIGGER_CRON_EXPRESSION, timetable.expression())
                .usingJobData(
                        QuartzConstants.QUARTZ_TRIGGER_CRON_TIMEZONE,
                        timetable.zone().getId())
                .build();
    }

    @Override
    public void execute(JobExecutionContext firing) throws JobExecutionException {
        try {
            String key = firing.getJobDetail().getKey().toString();
            if (firing.getScheduler().getContext().get(key) instanceof CrontabConsumer consumer) {
                consumer.run(firing.getScheduledFireTime().toInstant());
            }
        } catch (SchedulerException e) {
            throw new JobExecutionException(e);
        }
    }
}
