package io.bactrian.flink;

import org.jspecify.annotations.Nullable;

/**
 * What one read showed of a change.
 *
 * @param read the action that was used
 * @param state the service's word for the state, or ours
 * @param seen what was read; null if it is not there
 */
record Sighting(
        Stage stage, Action read, String state, @Nullable Object seen) {
    static final String ABSENT = "absent";

    enum Stage {
        /** No sign of the change. */
        MISSING,
        UNDER_WAY,
        DONE,
        /** In a state that waiting does not mend. */
        BROKEN
    }

    boolean shows() {
        return stage != Stage.MISSING;
    }

    /** How a read shows a deletion; {@code state} is null when the thing is gone. */
    static Sighting ofRemoval(Action read, @Nullable String state, @Nullable Object seen) {
        return state == null
                ? new Sighting(Stage.DONE, read, ABSENT, null)
                : new Sighting(state.equals("DELETING") ? Stage.UNDER_WAY : Stage.MISSING, read, state, seen);
    }
}
