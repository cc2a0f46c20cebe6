package io.bactrian.change;

import io.bactrian.core.Durations;
import io.bactrian.core.Failure;
import io.bactrian.files.DataDir;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.ScheduledPollConsumer;
import org.slf4j.LoggerFactory;

/** A job's polling consumer. Camel interrupts a poll when it stops; this one first gets to finish its step. */
public abstract class JobPoller extends ScheduledPollConsumer {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(15);

    private static final Duration LONGEST_STEP = Duration.ofMinutes(1);
    private static final String POLL = "poll";
    private static final String STEP = "step";

    private final String scheme;
    private final ReentrantLock working = new ReentrantLock();

    protected JobPoller(Endpoint endpoint, Processor processor, String scheme, long intervalMillis) {
        super(endpoint, processor);
        Options.atLeast(1, "pollInterval", intervalMillis);
        this.scheme = scheme;
        setInitialDelay(0);
        setDelay(intervalMillis);
    }

    /** Does what is due, asking {@link #mayGoOn} before each step. Returns the number of steps. */
    protected abstract int work() throws Exception;

    protected final boolean mayGoOn() {
        return isRunAllowed() && !isSuspendingOrSuspended();
    }

    /** Runs the route's steps, and leaves their failure on the exchange. If they do not return, the job says so. */
    protected final void handToRoute(Exchange exchange) {
        job().holdAfter(
                        LONGEST_STEP,
                        STEP,
                        "A step of the route has not answered for " + Durations.format(LONGEST_STEP) + ".");
        try {
            getProcessor().process(exchange);
        } catch (Exception e) {
            exchange.setException(e);
        } finally {
            job().reportRelease(STEP);
        }
    }

    protected final JobMonitor job() {
        return JobBoard.of(getEndpoint().getCamelContext()).job(getRouteId());
    }

    @Override
    protected final int poll() throws Exception {
        working.lock();
        try {
            if (!mayGoOn()) {
                return 0;
            }
            new Journal(DataDir.of(getEndpoint().getCamelContext()), getRouteId()).recordInterrupted();
            int steps = work();
            job().reportRelease(POLL);
            return steps;
        } catch (Exception e) {
            // Camel would only log it, at every poll, and the job would look well.
            LoggerFactory.getLogger(JobPoller.class).debug("A poll failed", e);
            if (mayGoOn()) {
                job().reportHold(POLL, Failure.from(e));
            }
            return 0;
        } finally {
            working.unlock();
        }
    }

    @Override
    protected void doStart() throws Exception {
        job().setKind(scheme);
        super.doStart();
    }

    @Override
    protected void doStop() throws Exception {
        try {
            if (working.tryLock(LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS)) {
                working.unlock();
            }
        } finally {
            super.doStop();
        }
    }
}
