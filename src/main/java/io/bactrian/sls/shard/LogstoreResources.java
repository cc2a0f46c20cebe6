package io.bactrian.sls.shard;

import io.bactrian.monitor.Figure;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.sls.client.LogstoreClient;
import io.bactrian.sls.plan.Subscription;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** One logstore's share of its consumer's resources, and the names under which it reports. */
public final class LogstoreResources {
    private static final Figure HOLDING =
            Figure.gauge("logstore_holding", "1 while a logstore of a list or a pattern makes no progress.");

    final RouteResources shared;
    final PullMemory.Account memory;
    final Lane.Line pulls;
    final Lane.Line deliveries;
    private final Lane.Line calls;
    private final LogstoreClient client;
    private final boolean several;
    private final Map<String, String> labels;
    private final Set<String> holdSources = new HashSet<>();

    public LogstoreResources(RouteResources shared, LogstoreClient client) {
        this.shared = shared;
        this.client = client;
        memory = shared.memory.newAccount();
        several = shared.subscription().hasSeveralLogstores();
        pulls = several ? shared.pulls.sharedLine(memory::isWithinShare) : shared.pulls.line();
        deliveries = several ? shared.deliveries.sharedLine(busy -> true) : shared.deliveries.line();
        calls = several
                ? shared.calls().sharedLine(busy -> true)
                : shared.calls().line();
        labels = several
                ? Map.of(
                        "project",
                        client.name().project(),
                        "logstore",
                        client.name().logstore())
                : Map.of();
    }

    public LogstoreClient client() {
        return client;
    }

    public Subscription subscription() {
        return shared.subscription();
    }

    public JobMonitor job() {
        return shared.job();
    }

    public EventLoop loop() {
        return shared.loop();
    }

    public Lane.Line calls() {
        return calls;
    }

    /** Among several logstores, its reasons name this one. */
    public Hold hold(String part) {
        return new Hold(job(), source(part), several ? "The logstore " + client.name() + ": " : "");
    }

    /** For faults of the route, which all logstores meet alike and producers report too. */
    Hold routeHold(String part) {
        return new Hold(job(), source(part), "");
    }

    private String source(String part) {
        String source = several ? client.name() + " " + part : part;
        holdSources.add(source);
        return source;
    }

    Map<String, String> labels() {
        return labels;
    }

    public void publishHolding() {
        if (several) {
            job().set(HOLDING, labels, holdSources.stream().anyMatch(job()::isHolding) ? 1 : 0);
        }
    }

    /** The logstore is no longer read. */
    public void withdraw() {
        holdSources.forEach(job()::release);
        job().remove(HOLDING, labels);
    }
}
