package io.bactrian.flink;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Status;
import io.bactrian.core.Json;
import java.util.List;
import java.util.Optional;

/** How much of an instance its namespaces hold. */
record Capacity(Spec total, Spec allocated, Spec free) {
    static final String INSUFFICIENT = "InsufficientResources";

    /** None for an instance that shows no spec, whose capacity cannot be checked. */
    static Optional<Capacity> of(Instance instance, List<Namespace> namespaces) {
        return Optional.ofNullable(instance.spec())
                .filter(total -> !total.equals(Spec.NONE))
                .map(total -> of(total, allocatedTo(namespaces)));
    }

    static Capacity of(Spec total, Spec allocated) {
        return new Capacity(total, allocated, total.minus(allocated));
    }

    static Spec allocatedTo(List<Namespace> namespaces) {
        return namespaces.stream().map(Namespace::share).reduce(Spec.NONE, Spec::plus);
    }

    /** Refuses what does not fit, with the figures. Nothing is ever scaled to make room. */
    void requireRoom(Spec wanted, String forWhat) {
        if (!wanted.fitsIn(free)) {
            ObjectNode figures = (ObjectNode) Json.tree(this);
            figures.set("requested", Json.tree(wanted));
            throw new Halt(
                    Status.FAILED,
                    INSUFFICIENT,
                    "There is no room for " + forWhat + ": it takes " + wanted + ", and " + free
                            + " are free (the instance has " + total + "; its other namespaces hold " + allocated
                            + ").",
                    "Ask for less, shrink another namespace, or scale the instance with modify_spec; then try again.",
                    Json.object().set("capacity", figures));
        }
    }
}
