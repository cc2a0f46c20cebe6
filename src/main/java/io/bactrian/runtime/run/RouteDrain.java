package io.bactrian.runtime.run;

import io.bactrian.core.Failure;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.camel.CamelContext;
import org.apache.camel.Consumer;
import org.apache.camel.Route;
import org.apache.camel.Suspendable;
import org.apache.camel.spi.ShutdownAware;
import org.apache.camel.spi.ShutdownStrategy;
import org.apache.camel.support.service.ServiceHelper;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stops routes side by side, within one shutdown timeout. Camel stops one at a time, so their waits would add up. */
final class RouteDrain {
    private static final Logger LOG = LoggerFactory.getLogger(RouteDrain.class);
    private static final long LOOK_MILLIS = 50;
    private static final long LAST_WAIT_MILLIS = 500;

    private final CamelContext context;
    private final Instant deadline;

    private RouteDrain(CamelContext context) {
        this.context = context;
        ShutdownStrategy shutdown = context.getShutdownStrategy();
        deadline = Instant.now().plusMillis(shutdown.getTimeUnit().toMillis(shutdown.getTimeout()));
    }

    static void stop(CamelContext context, Collection<String> routeIds) {
        List<Route> routes = routeIds.stream()
                .map(context::getRoute)
                .filter(Objects::nonNull)
                .toList();
        RouteDrain drain = new RouteDrain(context);
        drain.stopConsumers(routes);
        routes.forEach(drain::stopRoute);
    }

    /** Routes that others call, such as {@code direct:}, go on until their callers have finished. */
    private void stopConsumers(List<Route> routes) {
        ExecutorService threads = context.getExecutorServiceManager().newCachedThreadPool(this, "route-drain");
        try {
            threads.invokeAll(routes.stream()
                    .filter(route -> !(route.getConsumer() instanceof ShutdownAware))
                    .<Callable<Boolean>>map(route -> () -> stopConsumer(route))
                    .toList());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            context.getExecutorServiceManager().shutdownNow(threads);
        }
    }

    /** As Camel does it: a consumer that can pause is given time to finish, and any other drains as it stops. */
    private boolean stopConsumer(Route route) throws InterruptedException {
        Consumer consumer = route.getConsumer();
        if (consumer instanceof Suspendable && ServiceHelper.suspendService(consumer)) {
            while (context.getInflightRepository().size(route.getId()) > 0
                    && Instant.now().isBefore(deadline)) {
                Thread.sleep(LOOK_MILLIS);
            }
        }
        ServiceHelper.stopService(consumer);
        return true;
    }

    private void stopRoute(Route route) {
        long left = Duration.between(Instant.now(), deadline).toMillis();
        try {
            context.getRouteController()
                    .stopRoute(route.getId(), Math.max(left, LAST_WAIT_MILLIS), TimeUnit.MILLISECONDS);
        } catch (Exception e) {
            LOG.warn("Route {} did not stop cleanly: {}", route.getId(), Failure.reason(e));
        }
    }
}
