package io.bactrian.dataworks;

import io.bactrian.change.Status;
import io.bactrian.core.Failure;

/** What to do about a run now. */
sealed interface Step {

    /** The run and every stage of it succeeded. */
    record Succeed() implements Step {}

    /** The run is over, and did not succeed. */
    record Stop(Status status, Failure failure) implements Step {}

    /** Send an advance. It is overdue if the stage should have started by itself. */
    record Trigger(Run.Stage stage, boolean overdue) implements Step {}

    /** Somebody has to approve; {@code said} is what the service has said about it. */
    record AwaitApproval(Run.Stage stage, String said) implements Step {}

    /** The stage keeps refusing to be advanced, and nothing says that it is an approval. */
    record Refused(Run.Stage stage, String said) implements Step {}

    /** The object has an open run of an earlier release, which must end before its own begins. */
    record Queue(String runId) implements Step {}

    /** Read again, at the latest at {@code until}, when the answer changes even if the run does not. */
    record Wait(String reason, long until) implements Step {
        Wait(String reason) {
            this(reason, Long.MAX_VALUE);
        }
    }
}
