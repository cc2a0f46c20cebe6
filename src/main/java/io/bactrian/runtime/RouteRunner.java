package io.bactrian.runtime;

import io.bactrian.files.DataDir;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.camel.CamelContext;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.health.HealthCheckResultBuilder;
import org.apache.camel.impl.health.AbstractHealthCheck;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a set-up on Camel Main with JMX on and the built-in templates loaded. Check it with {@link Validation} first. */
public final class RouteRunner implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RouteRunner.class);
    private static final long TICK_MILLIS = 500;

    private final DataDir data;
    private final ConfiguredCamel camel;
    private final Supervisor supervisor;
    // After the start, only this thread adds and removes routes.
    private final ScheduledExecutorService keeper =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "route-keeper"));
    private final Setup first;
    private Setup lastSeen;
    private Setup lastTried;
    private volatile boolean loaded;

    /** Configures the context without starting it, so that a console can attach to it first. */
    public RouteRunner(Setup setup, DataDir data) {
        this.data = data;
        first = setup;
        lastSeen = setup;
        lastTried = setup;
        Problems problems = new Problems();
        camel = new ConfiguredCamel(setup, data, true, problems);
        requireNoError(problems);
        camel.unsetForMain().stream().findFirst().ifPresent(unset -> {
            throw unset.failure();
        });
        camel.components().blockIncomplete();
        supervisor = new Supervisor(camel.context());
        HealthCheckRegistry.get(camel.context()).register(new LoadedCheck());
    }

    public CamelContext context() {
        return camel.context();
    }

    /** Starts every route that can start. The others hold their jobs, and are tried again until they do. */
    public void start() throws Exception {
        camel.start();
        supervisor.apply(plan(first));
        loaded = true;
        everyTick(supervisor::retry);
    }

    /** From now on, applies the routes that {@code files} gives whenever they change. */
    public void reloadFrom(Supplier<Setup> files) {
        everyTick(() -> {
            Setup seen = files.get();
            // An editor may be half-way through saving, so a change must look the same twice.
            if (seen.equals(lastSeen) && !seen.equals(lastTried)) {
                Setup before = lastTried;
                lastTried = seen;
                reload(before, seen);
            }
            lastSeen = seen;
        });
    }

    private void reload(Setup before, Setup edited) {
        if (!edited.properties().equals(before.properties())) {
            LOG.warn(
                    "{} has changed, and takes effect at the next start",
                    edited.properties().name());
        }
        if (edited.routes().equals(before.routes()) && edited.unread().equals(before.unread())) {
            return;
        }
        Setup setup = new Setup(first.properties(), edited.routes(), first.environment(), edited.unread());
        try (Validation validation = Validation.of(setup, data)) {
            validation.problems().forEach(problem -> LOG.warn("{}", problem));
            if (validation.failure().isEmpty()) {
                supervisor.apply(plan(setup));
            } else {
                LOG.error("The edit has errors, so the routes go on as they were");
            }
        } catch (Exception e) {
            LOG.error("The edit cannot be loaded, so the routes go on as they were", e);
        }
    }

    private List<PlannedRoute> plan(Setup setup) throws Exception {
        Problems problems = new Problems();
        List<PlannedRoute> plan = RoutePlan.of(camel, setup.routes(), problems);
        requireNoError(problems);
        return plan;
    }

    private static void requireNoError(Problems problems) {
        problems.failure().ifPresent(failure -> {
            throw failure;
        });
    }

    private void everyTick(Runnable task) {
        var unused = keeper.scheduleWithFixedDelay(
                () -> {
                    try {
                        task.run();
                    } catch (RuntimeException e) {
                        // An exception that escaped would end the schedule.
                        LOG.error("Could not look after the routes", e);
                    }
                },
                TICK_MILLIS,
                TICK_MILLIS,
                TimeUnit.MILLISECONDS);
    }

    /** Stops the routes, giving their exchanges time to finish. */
    @Override
    public void close() {
        keeper.shutdown();
        try {
            if (!keeper.awaitTermination(2, TimeUnit.SECONDS)) {
                keeper.shutdownNow();
            }
        } catch (InterruptedException e) {
            keeper.shutdownNow();
            Thread.currentThread().interrupt();
        }
        camel.close();
    }

    /** The context starts empty, and would be ready before its routes are in it. */
    private final class LoadedCheck extends AbstractHealthCheck {
        LoadedCheck() {
            super("bactrian", "start");
        }

        @Override
        protected void doCall(HealthCheckResultBuilder builder, Map<String, Object> options) {
            if (loaded) {
                builder.up();
            } else {
                builder.down().message("The routes are starting.");
            }
        }
    }
}
