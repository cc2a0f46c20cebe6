package io.bactrian.flink.plan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.flink.client.ApiCall;
import io.bactrian.flink.client.Instance;
import io.bactrian.flink.client.Quote;
import io.bactrian.flink.state.OrderGoal;

/** What the pre-checks decided. */
public sealed interface PlannedChange {
    /** What the result shows, before and after the write. */
    ObjectNode details();

    /**
     * Nothing needs sending, though the service may still be at work.
     *
     * @param now what the pre-checks saw
     */
    record None(ObjectNode details, Observation now, Expectation expected) implements PlannedChange {}

    /**
     * A write that costs nothing, and that the service refuses or ignores when it comes twice.
     *
     * @param effect what it does, to follow "This would"
     * @param slow whether it is worth waiting for when the first reads show nothing
     */
    record Edit(ObjectNode details, String effect, ApiCall write, Expectation expected, boolean slow)
            implements PlannedChange {}

    /** A write that places an order, and would place another if it came twice. */
    record Purchase(ObjectNode details, String effect, ApiCall write, OrderGoal goal, Quote.Enquiry price)
            implements PlannedChange {}

    static ObjectNode about(Instance instance) {
        return Json.object().put("instance_id", instance.instanceId()).put("name", instance.name());
    }
}
