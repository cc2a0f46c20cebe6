package io.bactrian.monitor;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.core.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;

/** The monitors of all jobs in a Camel context, by route id. */
public final class JobBoard {
    /** Stands for the route when a command sends straight to an endpoint. */
    public static final String COMMAND_LINE = "command-line";

    private final Map<String, JobMonitor> jobs = new ConcurrentSkipListMap<>();
    private final List<Consumer<JobMonitor>> listeners = new ArrayList<>();
    private final List<Consumer<String>> removalListeners = new ArrayList<>();

    private JobBoard() {}

    public static synchronized JobBoard of(CamelContext context) {
        JobBoard board = context.getCamelContextExtension().getContextPlugin(JobBoard.class);
        if (board == null) {
            board = new JobBoard();
            context.getCamelContextExtension().addContextPlugin(JobBoard.class, board);
        }
        return board;
    }

    /** The monitor of the route where an exchange began. */
    public static JobMonitor jobOf(Exchange exchange) {
        return of(exchange.getContext()).job(requireNonNullElse(exchange.getFromRouteId(), COMMAND_LINE));
    }

    public synchronized JobMonitor job(String routeId) {
        JobMonitor job = jobs.get(routeId);
        if (job == null) {
            job = new JobMonitor(routeId, Time.STEADY);
            jobs.put(routeId, job);
            for (Consumer<JobMonitor> listener : listeners) {
                listener.accept(job);
            }
        }
        return job;
    }

    public List<JobMonitor> jobs() {
        return List.copyOf(jobs.values());
    }

    /** Forgets the job of a route that is gone. */
    public synchronized void remove(String routeId) {
        jobs.remove(routeId);
        removalListeners.forEach(listener -> listener.accept(routeId));
    }

    /** Calls the listener with the route's id whenever a job is forgotten. */
    public synchronized void onRemoval(Consumer<String> listener) {
        removalListeners.add(listener);
    }

    /** Calls the listener for every job, now and to come. */
    public synchronized void onJob(Consumer<JobMonitor> listener) {
        listeners.add(listener);
        jobs.values().forEach(listener);
    }
}
