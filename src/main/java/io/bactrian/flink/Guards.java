package io.bactrian.flink;

import io.bactrian.change.Status;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import java.util.Objects;

/** The refusals that several pre-checks share. */
final class Guards {
    private Guards() {}

    /** One that is still being created passes, so that a plan can be shown; a write waits for it first. */
    static Instance running(Instance instance) {
        if (!instance.in(Instance.RUNNING, Instance.CREATING)) {
            throw notRunning(instance.instanceId(), instance.status());
        }
        return instance;
    }

    static Halt notRunning(String instanceId, String status) {
        return new Halt(
                Status.NOT_READY,
                "NotReady",
                "Instance " + instanceId + " is " + status + ", not RUNNING. Nothing was sent.",
                "Run the same command when it is running; `bactrian flink describe` shows its state.",
                Json.object().put("instance_id", instanceId).put("state", status));
    }

    static void requireBilling(Instance instance, Billing needed, String verb, String remedy) {
        if (instance.instanceType() != needed) {
            throw new Failure(
                    "UnsupportedChargeType",
                    "Only a " + needed + " instance can be " + verb + ", and " + instance.label() + " is "
                            + Objects.toString(instance.instanceType(), "billed in another way") + ".",
                    remedy);
        }
    }
}
