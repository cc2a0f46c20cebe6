package io.bactrian.flink.state;

import io.bactrian.flink.client.Billing;
import io.bactrian.flink.client.Instance;
import io.bactrian.flink.client.ResourceSpec;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a read must show once an order has taken effect. It is stored, so that another process can look for it.
 *
 * @param instanceId unknown for a new instance until the service names it
 * @param expiresAfter the earliest expiry that counts as renewed
 */
public record OrderGoal(
        String name,
        @Nullable String instanceId,
        @Nullable Billing instanceType,
        @Nullable ResourceSpec spec,
        boolean specMayBeHidden,
        @Nullable String expiresAfter) {
    private static final int SHORTEST_MONTH = 28;

    /** A pay-as-you-go instance may show no spec, and is then known by its name and billing. */
    public static OrderGoal created(String name, Billing billing, ResourceSpec spec) {
        return new OrderGoal(name, null, billing, spec, billing == Billing.PAY_AS_YOU_GO, null);
    }

    public static OrderGoal resized(Instance instance, ResourceSpec spec) {
        return new OrderGoal(instance.name(), instance.instanceId(), null, spec, false, null);
    }

    public static OrderGoal converted(Instance instance, Billing billing) {
        return new OrderGoal(instance.name(), instance.instanceId(), billing, null, false, null);
    }

    /** The service counts calendar months in a time zone of its own, so this asks for a little less than the shortest. */
    public static OrderGoal renewed(Instance instance, Instant expiry, int months) {
        return lasting(instance, expiry.plus(Duration.ofDays((long) months * SHORTEST_MONTH - 1)));
    }

    public static OrderGoal lasting(Instance instance, Instant beyond) {
        return new OrderGoal(instance.name(), instance.instanceId(), null, null, false, beyond.toString());
    }

    public OrderGoal on(String id) {
        return new OrderGoal(name, id, instanceType, spec, specMayBeHidden, expiresAfter);
    }

    public boolean metBy(Instance instance) {
        boolean hidden = specMayBeHidden && ResourceSpec.orNone(instance.spec()).equals(ResourceSpec.NONE);
        return (instanceType == null || instanceType == instance.instanceType())
                && (spec == null || hidden || spec.equals(instance.spec()))
                && (expiresAfter == null
                        || instance.expiry()
                                .filter(Instant.parse(expiresAfter)::isBefore)
                                .isPresent());
    }
}
