package io.bactrian.dataworks.plan;

import io.bactrian.change.Status;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.dataworks.plan.ObjectProgress.State;

/** Decides, as of one moment, what an object waits for and when it is due again. */
public record ObjectSchedule(Release release, ObjectProgress progress, WaitSettings settings, long now) {

    /** Comes before each turn of work on the object. */
    public void beginTurn() {
        if (progress.deadline == 0) {
            startTimeout();
        } else if (!progress.isSetAside()) {
            // Time in which no process drove the run is not the run's, or a restart would let the next object overtake.
            progress.deadline += now - progress.dueAt;
        }
        progress.blocked = false;
    }

    /** Plans the wait after a step that did not end the run. */
    public void waitFor(RunStep step, String projectId) {
        if (step instanceof RunStep.AwaitApproval approval) {
            waitOnOthers(Status.AWAITING_APPROVAL, ReleaseReport.approval(projectId, release, progress, approval));
        } else if (step instanceof RunStep.Refused refused) {
            waitOnOthers(Status.NOT_READY, ReleaseReport.refused(release, progress, refused));
            progress.blocked = true;
        } else if (step instanceof RunStep.Queue queue) {
            waitOnOthers(Status.NOT_READY, ReleaseReport.queued(queue.runId()));
        } else {
            if (progress.state == State.WAITING_ON_OTHERS) {
                startTimeout();
            }
            RunStep.Wait wait =
                    step instanceof RunStep.Wait waiting ? waiting : new RunStep.Wait("its next stage is due");
            waitUntil(Math.min(nextRead(), wait.until()));
            progress.report(
                    Status.NOT_READY, ReleaseReport.waiting(release, progress, wait.reason(), settings.timeout()));
        }
    }

    public void postpone(CallPostponed cause) {
        progress.report(Status.NOT_READY, ReleaseReport.heldUp(release, progress, cause));
        progress.blocked = !cause.is(ErrorCode.DeploymentWindow);
        progress.state = release.byCommand() || progress.blocked ? State.PARKED : State.ACTIVE;
        progress.dueAt = cause.until();
        progress.deadline = 0;
    }

    /** Plans another try after a fault that may pass. */
    public void retryAfter(Failure fault) {
        progress.report(Status.NOT_READY, ReleaseReport.heldUp(release, progress, fault));
        progress.blocked = true;
        if (progress.state == State.WAITING_ON_OTHERS) {
            progress.dueAt = nextRead();
        } else {
            waitUntil(nextRead());
        }
    }

    private void waitOnOthers(Status status, Failure why) {
        progress.report(status, why);
        progress.state = State.WAITING_ON_OTHERS;
        progress.dueAt = nextRead();
    }

    private void startTimeout() {
        progress.state = progress.isSetAside() ? State.PARKED : State.ACTIVE;
        progress.deadline = now + settings.timeout();
        progress.quietSince = now;
        progress.dueAt = now;
    }

    private long nextRead() {
        return now + settings.pauseAfter(now - progress.quietSince);
    }

    /** The last read falls on the deadline, so that a timeout is never reported from an old one. */
    private void waitUntil(long moment) {
        boolean overdue = now >= progress.deadline;
        progress.state = overdue ? State.PARKED : State.ACTIVE;
        progress.dueAt = overdue ? moment : Math.min(moment, progress.deadline);
    }
}
