package io.bactrian.sls.group;

import io.bactrian.core.Backoff;
import io.bactrian.sls.client.FewAtOnce;
import io.bactrian.sls.client.LogstoreFinder;
import io.bactrian.sls.client.LogstoreFinder.Found;
import io.bactrian.sls.plan.LogstoreName;
import io.bactrian.sls.shard.Hold;
import io.bactrian.sls.shard.RetriedStep;
import io.bactrian.sls.shard.RouteResources;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Looks the logstores up again and again, and holds for what cannot be found. Only the event loop calls it. */
final class Discovery {
    private final RouteResources resources;
    private final LogstoreFinder finder;
    private final FirstStart firstStart;
    private final Supplier<Set<LogstoreName>> known;
    private final Consumer<Set<LogstoreName>> onFound;
    private final RetriedStep looking;
    private final Map<String, Hold> holds = new HashMap<>();
    private long due = System.nanoTime();
    private boolean hurried;
    private int faultyLooks;

    Discovery(
            RouteResources resources,
            LogstoreFinder finder,
            FirstStart firstStart,
            Supplier<Set<LogstoreName>> known,
            Consumer<Set<LogstoreName>> onFound) {
        this.resources = resources;
        this.finder = finder;
        this.firstStart = firstStart;
        this.known = known;
        this.onFound = onFound;
        Hold hold = new Hold(resources.job(), "discovery", "");
        looking = new RetriedStep(resources.loop(), resources.calls().line(), hold, RetriedStep.CALLS::after, () -> {});
    }

    /** Asks for a look before the interval is over. */
    void hurry() {
        hurried = true;
    }

    void tick() {
        if (!looking.isBusy() && (hurried || System.nanoTime() - due >= 0)) {
            hurried = false;
            Set<LogstoreName> existing = known.get();
            looking.start(Duration.ZERO, () -> look(existing), this::found);
        }
    }

    private Found look(Set<LogstoreName> existing) {
        FewAtOnce calls = new FewAtOnce(resources.loop()::offload);
        Found found = finder.find(existing, calls);
        firstStart.settle(found.logstores(), calls);
        return found;
    }

    private void found(Found found) {
        found.faults()
                .forEach((subject, fault) -> holds.computeIfAbsent(
                                subject, key -> new Hold(resources.job(), "discovery of " + key, "The " + key + ": "))
                        .set(fault));
        holds.forEach((subject, hold) -> {
            if (!found.faults().containsKey(subject)) {
                hold.release();
            }
        });
        holds.keySet().retainAll(found.faults().keySet());
        // A fault may be brief, so the first looks after it come sooner.
        faultyLooks = found.faults().isEmpty() ? 0 : faultyLooks + 1;
        Duration interval = resources.subscription().discoveryInterval();
        Duration pause = faultyLooks == 0 ? interval : new Backoff(Duration.ofSeconds(1), interval).after(faultyLooks);
        due = System.nanoTime() + pause.toNanos();
        onFound.accept(found.logstores());
    }

    void stop() {
        looking.cancel();
        holds.values().forEach(Hold::drop);
    }
}
