package io.bactrian.dataworks;

import static java.util.Objects.requireNonNull;

import io.bactrian.change.Status;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.cloud.OpenApiCaller;
import io.bactrian.core.Failure;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Moves a release on by what is due, and never waits. Commands, routes and the inbox all drive through it. */
final class ReleaseDriver {
    private static final Logger LOG = LoggerFactory.getLogger(ReleaseDriver.class);

    private final Workspace workspace;
    private final Release release;
    private final Settings settings;
    private final Time time;
    private int counted;

    ReleaseDriver(Workspace workspace, Release release) {
        this.workspace = workspace;
        this.release = release;
        this.settings = workspace.settings();
        this.time = workspace.time();
        this.counted = workspace.budget().spent();
        workspace.client().leaveWaitingToCaller();
    }

    /** Works on each target that is due, in order, and says whether there was one. */
    boolean pass() {
        boolean worked = false;
        for (Target target : release.targets) {
            if (release.active().contains(target) && target.dueAt <= time.now()) {
                workspace.store().exclusively(() -> visit(target));
                worked = true;
            }
        }
        return worked;
    }

    void save() {
        release.calls += workspace.budget().spent() - counted;
        counted = workspace.budget().spent();
        release.savedAt = time.now();
        workspace.store().save(release);
    }

    private void visit(Target target) {
        if (target.deadline == 0) {
            startClock(target);
        } else if (!target.parked) {
            // Time in which no process drove the run is not the run's, or a restart would let the next object overtake.
            target.deadline += time.now() - target.dueAt;
        }
        boolean wasParked = target.parked;
        Status before = target.status;
        target.blocked = false;
        try {
            work(target).ifPresent(step -> schedule(target, step));
        } catch (Postponed e) {
            postpone(target, e);
        } catch (Failure e) {
            recover(target, e);
        }
        if (release.order.stopOnFailure()
                && !target.status.isSuccess()
                && (target.ended || (target.parked && release.byCommand()))) {
            skipAllAfter(target);
        }
        if (target.runId != null && (target.ended || (target.parked && (!wasParked || target.status != before)))) {
            workspace.journal().settled(release.order, target);
        }
        save();
        if (target.ended) {
            tidyAfter(target);
        }
    }

    private Optional<Step> work(Target target) {
        if (target.runId == null) {
            Optional<Step> wait =
                    new RunStarter(workspace, release, target, requireNonNull(target.objectId), this::save).start();
            if (wait.isPresent()) {
                return wait;
            }
        }
        return new RunPoll(workspace, release.order, target, requireNonNull(target.runId)).poll();
    }

    private void schedule(Target target, Step step) {
        if (step instanceof Step.AwaitApproval approval) {
            waitOnOthers(
                    target,
                    Status.AWAITING_APPROVAL,
                    Reports.approval(workspace.projectId(), release, target, approval));
        } else if (step instanceof Step.Refused refused) {
            waitOnOthers(target, Status.NOT_READY, Reports.refused(release, target, refused));
        } else if (step instanceof Step.Queue queue) {
            waitOnOthers(target, Status.NOT_READY, Reports.queued(queue.runId()));
        } else {
            if (target.waitsOnOthers) {
                startClock(target);
            }
            Step.Wait wait = step instanceof Step.Wait waiting ? waiting : new Step.Wait("its next stage is due");
            waitUntil(target, Math.min(nextRead(target), wait.until()));
            target.report(Status.NOT_READY, Reports.waiting(release, target, wait.reason(), settings.timeout()));
        }
    }

    private void waitOnOthers(Target target, Status status, Failure why) {
        target.report(status, why);
        target.waitsOnOthers = true;
        target.parked = true;
        target.dueAt = nextRead(target);
    }

    private void startClock(Target target) {
        target.waitsOnOthers = false;
        target.deadline = time.now() + settings.timeout();
        target.quietSince = time.now();
        target.dueAt = time.now();
    }

    private void postpone(Target target, Postponed cause) {
        boolean window = cause.code().equals(Window.CODE);
        target.report(Status.NOT_READY, Reports.heldUp(release, target, cause));
        if (!release.byCommand()) {
            LOG.info(
                    "Route {} waits until {}. {}",
                    release.route,
                    Instant.ofEpochMilli(cause.until()),
                    cause.getMessage());
        }
        target.parked = release.byCommand() || !window;
        target.blocked = !window;
        target.dueAt = cause.until();
        target.deadline = 0;
    }

    private void recover(Target target, Failure failure) {
        boolean unreachable = failure instanceof CloudFailure cloud
                && OpenApiCaller.wasNeverSent(cloud)
                && target.claim == null
                && target.run == null;
        // A route outlives a fault of its own machine: credentials come back, and a full disk is cleared.
        boolean local = failure.code().matches("CredentialsNotFound|JournalNotWritable|StateNotUsable|Interrupted");
        boolean passing = DataWorksClient.isPassing(failure);
        if (release.byCommand() ? !passing || unreachable : !passing && !local) {
            target.end(Status.FAILED, failure);
            return;
        }
        target.blocked = true;
        waitUntil(target, nextRead(target));
        target.report(Status.NOT_READY, Reports.heldUp(release, target, failure));
    }

    private long nextRead(Target target) {
        return time.now() + settings.pauseAfter(time.now() - target.quietSince);
    }

    /** The last read falls on the deadline, so that a timeout is never reported from an old one. */
    private void waitUntil(Target target, long moment) {
        target.parked = time.now() >= target.deadline;
        target.dueAt = target.parked ? moment : Math.min(moment, target.deadline);
    }

    private void skipAllAfter(Target stopped) {
        Failure skipped = new Failure(
                Reports.NOT_STARTED,
                "Not started, because " + stopped.objectId + " did not complete.",
                "Ask for it again once that has.");
        release.targets.stream()
                .dropWhile(target -> !target.equals(stopped))
                .skip(1)
                .forEach(target -> target.end(Status.FAILED, skipped));
    }

    private void tidyAfter(Target target) {
        workspace.job().add(DataWorksFigures.RUNS_ENDED, Map.of("status", target.status.label()), 1);
        if (target.run != null && target.run.hasEnded()) {
            workspace.store().forgetRun(target.run);
            if (target.objectId != null && target.claim != null) {
                workspace.store().forgetClaim(target.objectId, target.claim);
            }
        }
    }
}
