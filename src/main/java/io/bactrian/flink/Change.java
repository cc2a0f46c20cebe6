package io.bactrian.flink;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import java.util.function.Supplier;

/** What the pre-checks decided. */
sealed interface Change {
    /** What the result shows, before and after the write. */
    ObjectNode details();

    /**
     * Nothing needs sending, though the service may still be at work.
     *
     * @param now what the pre-checks saw
     */
    record None(ObjectNode details, Sighting now, Supplier<Sighting> look) implements Change {}

    /**
     * A write that costs nothing, and that the service refuses or ignores when it comes twice.
     *
     * @param effect what it does, to follow "This would"
     * @param slow whether it is worth waiting for when the first reads show nothing
     */
    record Edit(ObjectNode details, String effect, Call write, Supplier<Sighting> look, boolean slow)
            implements Change {}

    /** A write that places an order, and would place another if it came twice. */
    record Purchase(ObjectNode details, String effect, Call write, Goal goal, Quote.Enquiry price) implements Change {}

    static ObjectNode about(Instance instance) {
        return Json.object().put("instance_id", instance.instanceId()).put("name", instance.name());
    }
}
