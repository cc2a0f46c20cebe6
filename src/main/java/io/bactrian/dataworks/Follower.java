package io.bactrian.dataworks;

import io.bactrian.change.Result;
import io.bactrian.core.Failure;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Goes on with a route's releases after their exchanges have ended. It works from the stored state alone, so a
 * restart changes nothing and a waiting release holds no thread.
 */
final class Follower {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
    private static final String TROUBLE = "dataworks-follower";

    private final DataWorksEndpoint endpoint;
    private final Map<String, ScheduledFuture<?>> followed = new HashMap<>();
    private @Nullable ScheduledExecutorService timer;

    Follower(DataWorksEndpoint endpoint) {
        this.endpoint = endpoint;
    }

    synchronized void follow(String owner) {
        DataWorksOperations operation = endpoint.getConfiguration().getOperation();
        if (followed.containsKey(owner) || (operation != null && !operation.drivesRuns())) {
            return;
        }
        if (timer == null) {
            timer = endpoint.getCamelContext()
                    .getExecutorServiceManager()
                    .newSingleThreadScheduledExecutor(this, "DataWorksFollower");
        }
        long tick = endpoint.tickMillis();
        followed.put(owner, timer.scheduleWithFixedDelay(() -> tick(owner), tick, tick, TimeUnit.MILLISECONDS));
    }

    synchronized void stop() {
        followed.clear();
        if (timer != null) {
            endpoint.getCamelContext().getExecutorServiceManager().shutdownGraceful(timer);
            timer = null;
        }
    }

    private void tick(String owner) {
        if (!endpoint.getCamelContext().isStarted()) {
            return;
        }
        JobMonitor job = JobBoard.of(endpoint.getCamelContext()).job(owner);
        try {
            StateStore store = endpoint.store();
            List<Release> releases = store.releases(owner);
            DataWorksFigures.show(job, releases);
            for (Release release : releases) {
                if (isMine(release.order)
                        && (release.hasEnded()
                                || release.dueAt() <= endpoint.time().now())) {
                    store.ifFree(
                            owner,
                            release.key,
                            () -> store.release(owner, release.key).map(this::goOn));
                }
            }
            job.release(TROUBLE);
        } catch (RuntimeException e) {
            String reason = Failure.from(e).explain();
            if (job.hold(TROUBLE, reason)) {
                LOG.error("Route {} cannot go on with its deployments. {}", owner, reason);
            }
        }
    }

    /** A route may have several steps for one workspace, each with its own options. */
    private boolean isMine(Order order) {
        DataWorksConfiguration options = endpoint.getConfiguration();
        return (options.getOperation() == null || options.getOperation() == order.operation())
                && order.refusal(options.isConfirm()).isEmpty();
    }

    private Release goOn(Release release) {
        Workspace workspace = endpoint.open(release.route);
        ReleaseDriver driver = new ReleaseDriver(workspace, release);
        driver.pass();
        if (release.takeNews()) {
            announce(release.route, Reports.of(workspace, release));
            driver.save();
        }
        if (release.hasEnded()) {
            workspace.store().forget(release);
        }
        return release;
    }

    private void announce(String route, Result result) {
        Exchange exchange = Announcer.exchangeOf(endpoint, route, result);
        Result.Problem error = result.error();
        if (error == null) {
            LOG.info(
                    "Route {}: {} {}.",
                    route,
                    result.operation(),
                    result.status().label());
        } else {
            LOG.warn(
                    "Route {}: {} is {}. {}",
                    route,
                    result.operation(),
                    result.status().label(),
                    error.explain());
        }
        String uri = endpoint.getConfiguration().getResultUri();
        if (uri == null) {
            return;
        }
        try (ProducerTemplate template = endpoint.getCamelContext().createProducerTemplate()) {
            template.send(uri, exchange);
        } catch (IOException | RuntimeException e) {
            exchange.setException(e);
        }
        if (exchange.getException() != null) {
            LOG.error(
                    "Route {}: resultUri did not take the result, which is in the journal: {}",
                    route,
                    Failure.reason(exchange.getException()));
        }
    }
}
