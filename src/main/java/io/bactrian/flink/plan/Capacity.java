package io.bactrian.flink.plan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Status;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Json;
import io.bactrian.flink.client.Instance;
import io.bactrian.flink.client.Namespace;
import io.bactrian.flink.client.ResourceSpec;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** How much of one of an instance's pools its namespaces hold. */
public record Capacity(ResourceSpec total, ResourceSpec allocated, ResourceSpec free) {

    /** None for a pool that the instance does not show, and that cannot be checked. */
    public static Optional<Capacity> of(Instance instance, List<Namespace> namespaces, CapacityPool pool) {
        return pool.size(instance).map(total -> of(total, pool.heldBy(instance, namespaces)));
    }

    /** Refuses new namespaces that cannot all fit. The service says how much of each is elastic, so both kinds count. */
    public static void requireRoom(Instance instance, List<Namespace> existing, List<NewNamespace> wanted) {
        Capacity elastic =
                of(instance, existing, CapacityPool.ELASTIC).orElse(of(ResourceSpec.NONE, ResourceSpec.NONE));
        wanted.stream()
                .collect(Collectors.groupingBy(
                        each -> CapacityPool.of(instance, Boolean.TRUE.equals(each.ha())),
                        TreeMap::new,
                        Collectors.toList()))
                .forEach((pool, some) -> of(instance, existing, pool)
                        .map(fixed -> pool == CapacityPool.SINGLE_ZONE ? fixed.plus(elastic) : fixed)
                        .ifPresent(capacity -> capacity.requireRoom(
                                some.stream().map(NewNamespace::room).reduce(ResourceSpec.NONE, ResourceSpec::plus),
                                some.stream()
                                                .map(NewNamespace::name)
                                                .collect(Collectors.joining(" with ", "namespace ", " in "))
                                        + instance.label()
                                        + pool.place())));
    }

    public static Capacity of(ResourceSpec total, ResourceSpec allocated) {
        return new Capacity(total, allocated, total.minus(allocated));
    }

    private Capacity plus(Capacity other) {
        return new Capacity(total.plus(other.total), allocated.plus(other.allocated), free.plus(other.free));
    }

    /** Refuses what does not fit, with the figures. Nothing is ever scaled to make room. */
    public void requireRoom(ResourceSpec wanted, String forWhat) {
        if (!wanted.fitsIn(free)) {
            ObjectNode figures = (ObjectNode) Json.tree(this);
            figures.set("requested", Json.tree(wanted));
            throw new OperationRefused(
                    Status.FAILED,
                    ErrorCode.InsufficientResources,
                    "There is no room for " + forWhat + ": it takes " + wanted + ", and " + free
                            + " are free (the instance has " + total + "; its other namespaces hold " + allocated
                            + ").",
                    "Ask for less, shrink another namespace, or scale the instance with modify_spec; then try again.",
                    Json.object().set("capacity", figures));
        }
    }
}
