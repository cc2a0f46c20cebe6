package io.bactrian.sls.shard;

import io.bactrian.files.DataDir;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.sls.plan.Subscription;

/** What all logstores of a consumer share: threads, memory, the route and its monitor. */
public final class RouteResources {
    private static final int PULL_THREADS = 32;
    private static final int DELIVERY_THREADS = 32;
    private static final int CALL_THREADS = 16;

    final PullRoute route;
    final PullMemory memory;
    final FilterWatch filterWatch;
    final UndecodableGroups undecodable;
    final Lane pulls;
    final Lane deliveries;
    private final Lane calls;
    private final Subscription subscription;
    private final JobMonitor job;
    private final EventLoop loop;

    public RouteResources(Subscription subscription, JobMonitor job, EventLoop loop, PullRoute route, DataDir data) {
        this.subscription = subscription;
        this.job = job;
        this.loop = loop;
        this.route = route;
        memory = new PullMemory(subscription.bufferBytes());
        filterWatch = new FilterWatch(subscription, job.routeId());
        undecodable = new UndecodableGroups(data, job);
        // Pulls that are slow because they wait for memory would gain nothing from more threads.
        pulls = new Lane(loop, PULL_THREADS, memory::hasRoom);
        deliveries = new Lane(loop, DELIVERY_THREADS, () -> false);
        calls = new Lane(loop, CALL_THREADS, () -> true);
    }

    public Subscription subscription() {
        return subscription;
    }

    public JobMonitor job() {
        return job;
    }

    public EventLoop loop() {
        return loop;
    }

    /** The lane for all calls but pulls. */
    public Lane calls() {
        return calls;
    }

    /** Starts the tasks that time alone has made room for. */
    public void tick() {
        pulls.dispatch();
        calls.dispatch();
    }
}
