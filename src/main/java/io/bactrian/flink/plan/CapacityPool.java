package io.bactrian.flink.plan;

import io.bactrian.flink.client.Billing;
import io.bactrian.flink.client.Instance;
import io.bactrian.flink.client.Namespace;
import io.bactrian.flink.client.ResourceSpec;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The kinds of CU that an instance has. Each is shared out among its namespaces apart from the others. */
public enum CapacityPool {
    SINGLE_ZONE("capacity", ""),
    CROSS_ZONE("cross_zone_capacity", " among the cross-zone CUs"),
    /** What a subscription may use by the hour, on top of what it has bought. */
    ELASTIC("elastic_capacity", " among the elastic CUs");

    private final String key;
    private final String place;

    CapacityPool(String key, String place) {
        this.key = key;
        this.place = place;
    }

    /** The pool of a namespace's fixed part. An instance that shows no cross-zone CUs has only the one. */
    static CapacityPool of(Instance instance, boolean ha) {
        return ha && CROSS_ZONE.size(instance).isPresent() ? CROSS_ZONE : SINGLE_ZONE;
    }

    /** Its name in a result. */
    public String key() {
        return key;
    }

    /** Words to follow the name of what finds no room in it. */
    String place() {
        return place;
    }

    /** None where the instance shows no such CUs. */
    public Optional<ResourceSpec> size(Instance instance) {
        boolean subscribed = instance.instanceType() == Billing.SUBSCRIPTION;
        return switch (this) {
            case SINGLE_ZONE -> shown(instance.spec()).or(() -> shown(subscribed ? null : instance.elasticSpec()));
            case CROSS_ZONE ->
                shown(instance.standby() == null ? null : instance.standby().spec());
            case ELASTIC -> shown(subscribed ? instance.elasticSpec() : null);
        };
    }

    /** What these namespaces hold of it. */
    ResourceSpec heldBy(Instance instance, List<Namespace> namespaces) {
        return namespaces.stream()
                .map(namespace -> heldBy(instance, namespace))
                .reduce(ResourceSpec.NONE, ResourceSpec::plus);
    }

    private ResourceSpec heldBy(Instance instance, Namespace namespace) {
        if (this == ELASTIC) {
            return ResourceSpec.orNone(namespace.elasticSpec());
        }
        if (this != of(instance, namespace.ha())) {
            return ResourceSpec.NONE;
        }
        ResourceSpec guaranteed = namespace.guaranteedSpec();
        return instance.instanceType() == Billing.SUBSCRIPTION && guaranteed != null ? guaranteed : namespace.share();
    }

    private static Optional<ResourceSpec> shown(@Nullable ResourceSpec spec) {
        return Optional.ofNullable(spec).filter(size -> !size.equals(ResourceSpec.NONE));
    }
}
