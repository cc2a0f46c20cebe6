package io.bactrian.sls.shard;

import io.bactrian.monitor.JobMonitor;
import io.bactrian.sls.client.LogstoreClient;
import io.bactrian.sls.plan.Subscription;
import java.util.Map;

/** One logstore's share of its consumer's resources, and the names under which it reports. */
public final class LogstoreResources {
    final RouteResources shared;
    final PullMemory.Account memory;
    final Lane.Line pulls;
    final Lane.Line deliveries;
    private final Lane.Line calls;
    private final LogstoreClient client;

    public LogstoreResources(RouteResources shared, LogstoreClient client) {
        this.shared = shared;
        this.client = client;
        memory = shared.memory.newAccount();
        pulls = shared.pulls.line();
        deliveries = shared.deliveries.line();
        calls = shared.calls().line();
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

    public Hold hold(String part) {
        return new Hold(job(), part, "");
    }

    Map<String, String> labels() {
        return Map.of();
    }
}
