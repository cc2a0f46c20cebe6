package io.bactrian.schedule;

import io.bactrian.core.Failure;
import io.bactrian.files.DataDir;
import io.bactrian.monitor.JobMonitor;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.camel.spi.ExecutorServiceManager;
import org.quartz.JobKey;
import org.quartz.ObjectAlreadyExistsException;
import org.quartz.Scheduler;
import org.quartz.SchedulerException;
import org.quartz.Trigger;
import org.quartz.impl.SchedulerRepository;
import org.quartz.impl.StdSchedulerFactory;
import org.quartz.impl.jdbcjobstore.JobStoreTX;
import org.quartz.impl.jdbcjobstore.PostgreSQLDelegate;
import org.quartz.utils.ConnectionProvider;
import org.quartz.utils.DBConnectionManager;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A trigger in the cluster's database. Each route has a Quartz scheduler of its own: with a shared one, a node where
 * the route is stopped or missing would take its firings and drop them.
 */
record ClusterBooking(Scheduler scheduler, ExecutorServiceManager threads) implements Booking {
    /** The source of a job's hold while the database does not answer. */
    static final String HOLD = "cluster";

    private static final Logger LOG = LoggerFactory.getLogger(ClusterBooking.class);
    private static final Duration TIME_TO_LEAVE = Duration.ofSeconds(2);
    private static final Duration MISFIRE_THRESHOLD = Duration.ofSeconds(15);

    /** Synchronized because Quartz finds schedulers and their connections by name, in tables of the whole JVM. */
    static synchronized ClusterBooking join(
            ClusterDatabase database, String cluster, Duration checkIn, JobMonitor job, ExecutorServiceManager threads)
            throws SchedulerException {
        database.createTables();
        String name = DataDir.fileName(cluster + "-" + job.routeId());
        DBConnectionManager.getInstance().addConnectionProvider(name, new WatchedConnections(database, job));
        Properties quartz = new Properties();
        Map.<String, Object>ofEntries(
                        Map.entry("scheduler.instanceName", name),
                        Map.entry("scheduler.instanceId", UUID.randomUUID()),
                        Map.entry("scheduler.jmx.export", true),
                        Map.entry("scheduler.makeSchedulerThreadDaemon", true),
                        Map.entry("scheduler.idleWaitTime", checkIn.toMillis()),
                        Map.entry("threadPool.threadCount", 1),
                        Map.entry("threadPool.makeThreadsDaemons", true),
                        Map.entry("jobStore.class", JobStoreTX.class.getName()),
                        Map.entry("jobStore.driverDelegateClass", PostgreSQLDelegate.class.getName()),
                        Map.entry(
                                "jobStore.driverDelegateInitString",
                                "triggerPersistenceDelegateClasses=" + CrontabTriggerColumns.class.getName()),
                        Map.entry("jobStore.dataSource", name),
                        Map.entry("jobStore.isClustered", true),
                        Map.entry("jobStore.useProperties", true),
                        Map.entry("jobStore.acquireTriggersWithinLock", true),
                        Map.entry("jobStore.makeThreadsDaemons", true),
                        Map.entry("jobStore.clusterCheckinInterval", checkIn.toMillis()),
                        Map.entry("jobStore.dbRetryInterval", checkIn.toMillis()),
                        Map.entry("jobStore.misfireThreshold", MISFIRE_THRESHOLD.toMillis()))
                .forEach((key, value) -> quartz.put("org.quartz." + key, value.toString()));
        Scheduler scheduler = new StdSchedulerFactory(quartz).getScheduler();
        // A restarted route must get a new scheduler, even while the old one is still leaving.
        SchedulerRepository.getInstance().remove(name);
        return new ClusterBooking(scheduler, threads);
    }

    /** The stored trigger knows what the cluster has missed, so it is kept unless the schedule has changed. */
    @Override
    public void open(JobKey job, Timetable timetable, Instant from, boolean catchUp) throws SchedulerException {
        CrontabTrigger wanted = new CrontabTrigger(job, timetable, Instant.now(), catchUp);
        Trigger stored = scheduler.getTrigger(wanted.getKey());
        try {
            scheduler.addJob(CrontabJob.describe(job, timetable), true);
            if (stored == null) {
                scheduler.scheduleJob(wanted);
            } else if (!(stored instanceof CrontabTrigger same && same.firesLike(wanted))) {
                scheduler.rescheduleJob(wanted.getKey(), wanted);
            }
        } catch (ObjectAlreadyExistsException e) {
            LOG.debug("Another node has just stored the trigger {}", wanted.getKey());
        }
        scheduler.start();
    }

    @Override
    public void pause(JobKey job) throws SchedulerException {
        scheduler.standby();
    }

    /** Leaves the trigger for the other nodes. Quartz would wait without end for a database that is down. */
    @Override
    public void close(JobKey job) {
        CompletableFuture<Boolean> left = new CompletableFuture<>();
        threads.newThread("leave-cluster", () -> leave(left)).start();
        left.completeOnTimeout(false, TIME_TO_LEAVE.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    private void leave(CompletableFuture<Boolean> left) {
        try {
            scheduler.shutdown(true);
        } catch (SchedulerException e) {
            LOG.warn("Could not leave the cluster cleanly: {}", Failure.reason(e));
        }
        left.complete(true);
    }

    /** Holds the job while the database does not answer, since nothing fires then. */
    private record WatchedConnections(ClusterDatabase database, JobMonitor job) implements ConnectionProvider {

        @Override
        public Connection getConnection() throws SQLException {
            try {
                Connection connection = database.connect();
                job.reportRelease(HOLD);
                return connection;
            } catch (SQLException e) {
                job.reportHold(HOLD, ClusterDatabase.unusable(e));
                throw e;
            }
        }

        @Override
        public void initialize() {}

        @Override
        public void shutdown() {
            job.release(HOLD);
        }
    }
}
