package io.bactrian.flink.plan;

import io.bactrian.change.Status;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.flink.client.Billing;
import io.bactrian.flink.client.Instance;
import java.util.Objects;

/** The refusals that several pre-checks share. */
public final class Preconditions {
    private Preconditions() {}

    /** One that is still being created passes, so that a plan can be shown; a write waits for it first. */
    public static Instance running(Instance instance) {
        if (!instance.in(Instance.RUNNING, Instance.CREATING)) {
            throw notRunning(instance.instanceId(), instance.status());
        }
        return instance;
    }

    public static OperationRefused notRunning(String instanceId, String status) {
        return new OperationRefused(
                Status.NOT_READY,
                ErrorCode.NotReady,
                "Instance " + instanceId + " is " + status + ", not RUNNING. Nothing was sent.",
                "Run the same command when it is running; `bactrian flink describe` shows its state.",
                Json.object().put("instance_id", instanceId).put("state", status));
    }

    static void requireBilling(Instance instance, Billing needed, String verb, String remedy) {
        if (instance.instanceType() != needed) {
            throw new Failure(
                    ErrorCode.UnsupportedChargeType,
                    "Only a " + needed + " instance can be " + verb + ", and " + instance.label() + " is "
                            + Objects.toString(instance.instanceType(), "billed in another way") + ".",
                    remedy);
        }
    }
}
