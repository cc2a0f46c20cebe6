package io.bactrian.flink.plan;

import io.bactrian.flink.client.ApiAction;
import io.bactrian.flink.client.Instance;
import io.bactrian.flink.client.Namespace;
import io.bactrian.flink.state.OrderGoal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What to read after a change, and how to tell from that read how far the change has come. */
public sealed interface Expectation {

    /** The instances of this id or name. */
    record OfInstances(@Nullable String id, @Nullable String name, Function<List<Instance>, Observation> judge)
            implements Expectation {}

    record OfNamespaces(String instanceId, Function<List<Namespace>, Observation> judge) implements Expectation {}

    record OfTags(String instanceId, Function<Map<String, String>, Observation> judge) implements Expectation {}

    static OfInstances of(OrderGoal goal) {
        return new OfInstances(
                goal.instanceId(),
                goal.instanceId() == null ? goal.name() : null,
                found -> found.stream()
                        .min(Comparator.comparing(instance -> !goal.metBy(instance)))
                        .map(instance -> Observation.of(stageOf(goal, instance), instance))
                        .orElseGet(() -> Observation.absent(Observation.Stage.MISSING, ApiAction.DESCRIBE_INSTANCES)));
    }

    /** Done once the instance is no longer being created, whatever has become of it. */
    static OfInstances endOfCreation(String id) {
        return new OfInstances(
                id,
                null,
                found -> found.stream()
                        .filter(instance -> instance.in(Instance.CREATING))
                        .findFirst()
                        .map(instance -> Observation.of(Observation.Stage.UNDER_WAY, instance))
                        .orElseGet(() -> Observation.absent(Observation.Stage.DONE, ApiAction.DESCRIBE_INSTANCES)));
    }

    private static Observation.Stage stageOf(OrderGoal goal, Instance instance) {
        if (!goal.metBy(instance)) {
            return Observation.Stage.MISSING;
        }
        if (goal.expiresAfter() != null || instance.in(Instance.RUNNING)) {
            return Observation.Stage.DONE;
        }
        return instance.in(Instance.DISABLE, Instance.DELETING)
                ? Observation.Stage.BROKEN
                : Observation.Stage.UNDER_WAY;
    }
}
