package io.bactrian.schedule;

import static java.util.Objects.requireNonNull;

import io.bactrian.change.Status;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.files.DataDir;
import io.bactrian.logs.StepFailures;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.monitor.JobMonitor.Run;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.Suspendable;
import org.apache.camel.support.DefaultConsumer;
import org.jspecify.annotations.Nullable;
import org.quartz.JobKey;
import org.quartz.SchedulerException;
import org.quartz.Trigger;
import org.quartz.TriggerKey;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts an exchange at each time of a schedule, and records how it ended. */
final class CrontabConsumer extends DefaultConsumer implements Suspendable, JobMonitor.Schedule {
    private static final Logger LOG = LoggerFactory.getLogger(CrontabConsumer.class);
    private static final String GROUP = "bactrian";
    private static final Duration TIME_TO_UNWIND = Duration.ofSeconds(2);

    private final CrontabEndpoint endpoint;
    private final Timetable timetable;
    private volatile CompletableFuture<Boolean> idle = CompletableFuture.completedFuture(true);
    private final Set<Thread> running = new HashSet<>();
    private volatile @Nullable Booking booking;
    private volatile boolean cutShort;
    private volatile Optional<Instant> due = Optional.empty();

    CrontabConsumer(CrontabEndpoint endpoint, Processor processor, Timetable timetable) {
        super(endpoint, processor);
        this.endpoint = endpoint;
        this.timetable = timetable;
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        cutShort = false;
        if (job().lastRun().isEmpty()) {
            state().lastRun().ifPresent(job()::record);
        }
        Booking opened = endpoint.book(getRouteId());
        booking = opened;
        opened.scheduler().getContext().put(key().toString(), this);
        open(opened);
        if (timetable.isAtStart()) {
            runNow();
        }
    }

    private void open(Booking opened) throws SchedulerException {
        Instant now = Instant.now();
        Instant from = state().doneUntil()
                .filter(time -> endpoint.isCatchUp() && time.isBefore(now))
                .orElse(now);
        state().save(from, job().lastRun());
        opened.open(key(), timetable, from, endpoint.isCatchUp());
        due = dueOn(opened);
        job().setSchedule(this);
    }

    @Override
    protected void doSuspend() throws Exception {
        job().setSchedule(null);
        // Camel also suspends a consumer that failed to start.
        Booking opened = booking;
        if (opened != null) {
            opened.pause(key());
        }
    }

    @Override
    protected void doResume() throws Exception {
        open(requireNonNull(booking));
    }

    @Override
    protected void doStop() throws Exception {
        Booking opened = booking;
        booking = null;
        if (opened != null) {
            job().setSchedule(null);
            opened.pause(key());
            endRun();
            opened.close(key());
            opened.scheduler().getContext().remove(key().toString());
        }
        super.doStop();
    }

    /** Camel has already waited as long as it will for a run to end by itself. */
    private void endRun() {
        synchronized (running) {
            cutShort = !running.isEmpty();
            running.forEach(Thread::interrupt);
        }
        // Camel's own thread is interrupted by now, and join waits all the same.
        idle.copy()
                .completeOnTimeout(false, TIME_TO_UNWIND.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    void run(Instant scheduled) {
        CompletableFuture<Boolean> ended = new CompletableFuture<>();
        // Quartz may fire a moment early, and the next start must not take this time for a missed one.
        Instant began = Collections.max(List.of(Instant.now(), scheduled));
        idle = ended;
        try {
            Optional<Run> before = job().lastRun();
            Exception error = send(scheduled);
            Optional<Run> reported = job().lastRun().filter(run -> !before.equals(Optional.of(run)));
            if (error != null && reported.map(Run::success).orElse(true)) {
                Failure failure = StepFailures.of(error);
                job().record(
                                new Run(Instant.now(), Status.FAILED.label(), false, failure.getMessage()),
                                failure.code());
            } else if (reported.isEmpty()) {
                job().record(new Run(Instant.now(), Status.COMPLETED.label(), true, ""));
            }
            if (error != null) {
                // Camel's own line for a failed exchange does not name the route.
                LOG.warn("Route {}: the run of {} failed: {}", getRouteId(), scheduled, Failure.reason(error));
            }
            if (!cutShort) {
                state().save(began, job().lastRun());
            }
        } finally {
            ended.complete(true);
        }
    }

    private @Nullable Exception send(Instant scheduled) {
        Exchange exchange = createExchange(false);
        exchange.getMessage().setHeader(CrontabConstants.SCHEDULED_TIME, scheduled.toString());
        synchronized (running) {
            running.add(Thread.currentThread());
        }
        try {
            getProcessor().process(exchange);
            return exchange.getException();
        } catch (Exception e) {
            getExceptionHandler().handleException("The scheduled run failed", exchange, e);
            return e;
        } finally {
            synchronized (running) {
                running.remove(Thread.currentThread());
            }
            // The thread goes back to Quartz, which must not see an interruption that was meant for the run.
            Thread.interrupted();
            releaseExchange(exchange, false);
        }
    }

    /**
     * The trigger's own next time. It stays in the past while a run is stuck, the trigger is paused or the cluster's
     * database is down. Quartz is asked only once that time has come, since in a cluster that costs a query.
     */
    @Override
    public Optional<Instant> nextRun() {
        Booking opened = booking;
        if (opened != null && due.filter(Instant.now()::isAfter).isPresent() && !job().isHolding(ClusterBooking.HOLD)) {
            try {
                due = dueOn(opened);
            } catch (SchedulerException e) {
                LOG.debug("Route {}: cannot read the trigger", getRouteId(), e);
            }
        }
        return due;
    }

    private Optional<Instant> dueOn(Booking opened) throws SchedulerException {
        return Optional.ofNullable(opened.scheduler().getTrigger(new TriggerKey(getRouteId(), GROUP)))
                .map(Trigger::getNextFireTime)
                .map(Date::toInstant);
    }

    @Override
    public void runNow() {
        Booking opened = booking;
        if (opened == null) {
            throw new Failure(ErrorCode.RouteStopped, "Route " + getRouteId() + " is stopped.", "Start it first.");
        }
        try {
            opened.scheduler().triggerJob(key());
        } catch (SchedulerException e) {
            throw new Failure(
                    ErrorCode.SchedulerError,
                    "Route " + getRouteId() + " cannot run now: " + Failure.reason(e),
                    "Try again.",
                    e);
        }
    }

    private JobKey key() {
        return new JobKey(getRouteId(), GROUP);
    }

    private JobMonitor job() {
        return JobBoard.of(endpoint.getCamelContext()).job(getRouteId());
    }

    private ScheduleState state() {
        return new ScheduleState(DataDir.of(endpoint.getCamelContext()), getRouteId(), timetable);
    }
}
