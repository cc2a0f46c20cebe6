package io.bactrian.dataworks.plan;

import io.bactrian.change.Status;
import io.bactrian.core.Failure;
import io.bactrian.dataworks.client.PipelineRun;

/** What to do about a run now. */
public sealed interface RunStep {

    /** The run and every stage of it succeeded. */
    record Succeed() implements RunStep {}

    /** The run is over, and did not succeed. */
    record Stop(Status status, Failure failure) implements RunStep {}

    /** Send an advance. It is overdue if the stage should have started by itself. */
    record Trigger(PipelineRun.Stage stage, boolean overdue) implements RunStep {}

    /** Somebody has to approve; {@code said} is what the service has said about it. */
    record AwaitApproval(PipelineRun.Stage stage, String said) implements RunStep {}

    /** The stage keeps refusing to be advanced, and nothing says that it is an approval. */
    record Refused(PipelineRun.Stage stage, String said) implements RunStep {}

    /** The object has an open run of an earlier release, which must end before its own begins. */
    record Queue(String runId) implements RunStep {}

    /** Read again, at the latest at {@code until}, when the answer changes even if the run does not. */
    record Wait(String reason, long until) implements RunStep {
        public Wait(String reason) {
            this(reason, Long.MAX_VALUE);
        }
    }
}
