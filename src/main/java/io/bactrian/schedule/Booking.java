package io.bactrian.schedule;

import java.time.Instant;
import org.quartz.JobKey;
import org.quartz.Scheduler;
import org.quartz.SchedulerException;

/** A route's place on a Quartz scheduler. */
interface Booking {

    Scheduler scheduler();

    /** Begins to fire the job, for the times after {@code from} unless the scheduler itself knows better. */
    void open(JobKey job, Timetable timetable, Instant from, boolean catchUp) throws SchedulerException;

    /** Starts no further run in this process. One that is under way goes on. */
    void pause(JobKey job) throws SchedulerException;

    void close(JobKey job) throws SchedulerException;
}
