package io.bactrian.flink;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a read must show once an order has taken effect. It is stored, so that another process can look for it.
 *
 * @param instanceId unknown for a new instance until the service names it
 * @param expiresAfter the earliest expiry that counts as renewed
 */
record Goal(
        String name,
        @Nullable String instanceId,
        @Nullable Billing instanceType,
        @Nullable Spec spec,
        boolean specMayBeHidden,
        @Nullable String expiresAfter) {
    private static final int SHORTEST_MONTH = 28;

    /** A pay-as-you-go instance may show no spec, and is then known by its name and billing. */
    static Goal created(String name, Billing billing, Spec spec) {
        return new Goal(name, null, billing, spec, billing == Billing.PAY_AS_YOU_GO, null);
    }

    static Goal resized(Instance instance, Spec spec) {
        return new Goal(instance.name(), instance.instanceId(), null, spec, false, null);
    }

    static Goal converted(Instance instance, Billing billing) {
        return new Goal(instance.name(), instance.instanceId(), billing, null, false, null);
    }

    /** The service counts calendar months in a time zone of its own, so this asks for a little less than the shortest. */
    static Goal renewed(Instance instance, Instant expiry, int months) {
        Instant earliest = expiry.plus(Duration.ofDays((long) months * SHORTEST_MONTH - 1));
        return new Goal(instance.name(), instance.instanceId(), null, null, false, earliest.toString());
    }

    Goal on(String id) {
        return new Goal(name, id, instanceType, spec, specMayBeHidden, expiresAfter);
    }

    boolean metBy(Instance instance) {
        boolean hidden = specMayBeHidden && Spec.orNone(instance.spec()).equals(Spec.NONE);
        return (instanceType == null || instanceType == instance.instanceType())
                && (spec == null || hidden || spec.equals(instance.spec()))
                && (expiresAfter == null
                        || instance.expiry()
                                .filter(Instant.parse(expiresAfter)::isBefore)
                                .isPresent());
    }

    Sighting look(FlinkClient client) {
        return in(client.instances(instanceId, instanceId == null ? name : null));
    }

    Sighting in(List<Instance> candidates) {
        return candidates.stream()
                .min(Comparator.comparing(instance -> !metBy(instance)))
                .map(instance ->
                        new Sighting(stageOf(instance), Action.DESCRIBE_INSTANCES, instance.status(), instance))
                .orElseGet(
                        () -> new Sighting(Sighting.Stage.MISSING, Action.DESCRIBE_INSTANCES, Sighting.ABSENT, null));
    }

    private Sighting.Stage stageOf(Instance instance) {
        if (!metBy(instance)) {
            return Sighting.Stage.MISSING;
        }
        if (expiresAfter != null || instance.in(Instance.RUNNING)) {
            return Sighting.Stage.DONE;
        }
        return instance.in(Instance.DISABLE, Instance.DELETING) ? Sighting.Stage.BROKEN : Sighting.Stage.UNDER_WAY;
    }
}
