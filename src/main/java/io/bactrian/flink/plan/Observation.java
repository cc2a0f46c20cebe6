package io.bactrian.flink.plan;

import io.bactrian.flink.client.ApiAction;
import io.bactrian.flink.client.Instance;
import io.bactrian.flink.client.Namespace;
import org.jspecify.annotations.Nullable;

/**
 * What one read showed of a change.
 *
 * @param read the action that was used
 * @param state the service's word for the state, or ours
 * @param seen what was read; null if it is not there
 */
public record Observation(
        Stage stage, ApiAction read, String state, @Nullable Object seen) {

    public enum Stage {
        /** No sign of the change. */
        MISSING,
        UNDER_WAY,
        DONE,
        /** In a state that waiting does not mend. */
        BROKEN
    }

    public boolean shows() {
        return stage != Stage.MISSING;
    }

    static Observation of(Stage stage, Instance instance) {
        return new Observation(stage, ApiAction.DESCRIBE_INSTANCES, instance.status(), instance);
    }

    static Observation of(Stage stage, Namespace namespace) {
        return new Observation(stage, ApiAction.DESCRIBE_NAMESPACES, namespace.status(), namespace);
    }

    static Observation absent(Stage stage, ApiAction read) {
        return new Observation(stage, read, "absent", null);
    }

    /** How far the deletion of something has come that is still listed in this state. */
    static Stage ofDeletion(String state) {
        return state.equals(Instance.DELETING) ? Stage.UNDER_WAY : Stage.MISSING;
    }
}
