package io.bactrian.schedule;

import java.time.Instant;
import org.quartz.JobKey;
import org.quartz.Scheduler;
import org.quartz.SchedulerException;

/** A trigger on the scheduler of Camel's quartz component, which lives and ends with this process. */
record LocalBooking(Scheduler scheduler) implements Booking {

    @Override
    public void open(JobKey job, Timetable timetable, Instant from, boolean catchUp) throws SchedulerException {
        scheduler.addJob(CrontabJob.describe(job, timetable), true);
        if (!timetable.isAtStart()) {
            scheduler.scheduleJob(new CrontabTrigger(job, timetable, from, catchUp));
        }
    }

    @Override
    public void pause(JobKey job) throws SchedulerException {
        if (!scheduler.isShutdown()) {
            scheduler.deleteJob(job);
        }
    }

    @Override
    public void close(JobKey job) throws SchedulerException {
        pause(job);
    }
}
