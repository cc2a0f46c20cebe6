package io.bactrian.dataworks.work;

import io.bactrian.change.Result;
import io.bactrian.core.Backoff;
import io.bactrian.core.Failure;
import io.bactrian.core.RetrySchedule;
import io.bactrian.core.Time;
import io.bactrian.dataworks.DataWorksConfiguration;
import io.bactrian.dataworks.plan.Release;
import io.bactrian.dataworks.state.ReleaseRequest;
import io.bactrian.dataworks.state.ReleaseStore;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * Goes on with a route's releases after their exchanges have ended. It works from the stored state alone, so a
 * restart changes nothing and a waiting release holds no thread.
 */
public final class ReleaseFollower {
    private static final Logger LOG = LoggerFactory.getLogger(ReleaseFollower.class);
    private static final String HOLD = "dataworks-follower";
    private static final long LONGEST_TICK = 1000;
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(2);

    private final CamelContext camel;
    private final WorkspaceAccess workspace;
    private final DataWorksConfiguration options;
    private final Map<String, ScheduledFuture<?>> followed = new HashMap<>();
    private @Nullable ScheduledExecutorService timer;

    public ReleaseFollower(CamelContext camel, WorkspaceAccess workspace, DataWorksConfiguration options) {
        this.camel = camel;
        this.workspace = workspace;
        this.options = options;
    }

    public synchronized void follow(String owner) {
        if (followed.containsKey(owner)) {
            return;
        }
        if (timer == null) {
            timer = camel.getExecutorServiceManager().newSingleThreadScheduledExecutor(this, "DataWorksFollower");
        }
        // Looking at what is due calls nothing.
        long tick = Math.min(LONGEST_TICK, options.getPollInterval());
        RetrySchedule retries = new RetrySchedule(new Backoff(Duration.ofMillis(tick), LONGEST_PAUSE), Time.STEADY);
        followed.put(
                owner, timer.scheduleWithFixedDelay(() -> tick(owner, retries), tick, tick, TimeUnit.MILLISECONDS));
    }

    public synchronized void stop() {
        followed.clear();
        if (timer != null) {
            camel.getExecutorServiceManager().shutdownGraceful(timer);
            timer = null;
        }
    }

    private void tick(String owner, RetrySchedule retries) {
        if (!camel.isStarted() || !retries.isDue()) {
            return;
        }
        JobMonitor job = JobBoard.of(camel).job(owner);
        try {
            ReleaseStore store = workspace.store();
            for (Release release : workspace.show(owner, job)) {
                if (belongsToThisStep(release.request())
                        && (release.hasEnded()
                                || release.dueAt() <= workspace.time().now())) {
                    store.ifFree(
                            owner,
                            release.key(),
                            () -> store.release(owner, release.key())
                                    .map(Release::new)
                                    .map(this::driveOnce));
                }
            }
            retries.succeeded();
            job.reportRelease(HOLD);
        } catch (RuntimeException e) {
            retries.failed();
            job.reportHold(HOLD, Failure.from(e));
        }
    }

    /** A route may have several steps for one workspace, each with its own options. */
    private boolean belongsToThisStep(ReleaseRequest request) {
        return (options.getOperation() == null || options.getOperation() == request.operation())
                && request.refusal(options.isConfirm()).isEmpty();
    }

    private Release driveOnce(Release release) {
        ReleaseDriver driver = new ReleaseDriver(workspace.open(release.route()), release);
        driver.driveDue();
        if (release.markAnnounced()) {
            announce(release.route(), driver.result());
            driver.save();
        }
        if (release.hasEnded()) {
            driver.forget();
        }
        return release;
    }

    private void announce(String route, Result result) {
        Exchange exchange = workspace.exchangeOf(route, result);
        Result.Problem error = result.error();
        LOG.atLevel(error == null ? Level.INFO : Level.WARN)
                .log(
                        "Route {}: {} is {}. {}",
                        route,
                        result.operation(),
                        result.status().label(),
                        error == null ? "" : error.explain());
        String uri = options.getReportTo();
        if (uri == null) {
            return;
        }
        try (ProducerTemplate template = camel.createProducerTemplate()) {
            template.send(uri, exchange);
        } catch (IOException | RuntimeException e) {
            exchange.setException(e);
        }
        if (exchange.getException() != null) {
            LOG.error(
                    "Route {}: reportTo did not take the result, which is in the journal: {}",
                    route,
                    Failure.reason(exchange.getException()));
        }
    }
}
