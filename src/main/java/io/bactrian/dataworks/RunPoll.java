package io.bactrian.dataworks;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.change.Confirmation;
import io.bactrian.change.Status;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.cloud.OpenApiCaller;
import io.bactrian.core.Durations;
import io.bactrian.core.Failure;
import io.bactrian.core.Spelling;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One look at a run, and the step that follows from it. It advances one stage at most. */
final class RunPoll {
    private static final Logger LOG = LoggerFactory.getLogger(RunPoll.class);
    private static final String NOT_RUNNING = "流水线不是正在运行";

    private final Workspace workspace;
    private final Order order;
    private final Target target;
    private final String runId;
    private final Map<String, Advance> advances;
    private final long now;

    RunPoll(Workspace workspace, Order order, Target target, String runId) {
        this.workspace = workspace;
        this.order = order;
        this.target = target;
        this.runId = runId;
        this.advances = workspace.store().advances(runId);
        this.now = workspace.time().now();
    }

    /** Ends the target, or else returns what it waits for. */
    Optional<Step> poll() {
        boolean firstLook = target.run == null;
        Run run = read();
        if (order.operation() == DataWorksOperations.advance && hasSeenStageThrough(run, firstLook)) {
            return Optional.empty();
        }
        if (!order.startsRuns() && run.takesOffline() && !run.hasEnded()) {
            requireConfirmation(run);
        }
        Step step = decide(run);
        if (step instanceof Step.Trigger trigger) {
            step = decide(send(trigger) ? run : read());
        }
        if (hasEnded(step)) {
            listItems();
            // The last read decides, whatever the one before it said.
            step = decide(read());
        }
        if (step instanceof Step.Stop stop) {
            target.end(stop.status(), stop.failure());
        } else if (step instanceof Step.Succeed) {
            target.end(Status.COMPLETED, null);
        } else {
            return Optional.of(step);
        }
        return Optional.empty();
    }

    /** A run that was begun from this data folder had its confirmation then. Anybody else's needs one now. */
    private void requireConfirmation(Run run) {
        Optional<Claim> ours = workspace.store().claimOn(run);
        if (ours.isPresent() && !ours.get().type().equals(Order.OFFLINE)) {
            return;
        }
        Confirmation confirmation = Confirmation.of("--confirm", ours.isPresent() || order.mayTakeOffline());
        target.confirmation = confirmation;
        if (!confirmation.provided()) {
            listItems();
            throw confirmation.missing(
                    "drive run " + runId
                            + ", which takes its items out of production and was not begun from this data folder",
                    "confirm");
        }
    }

    private static boolean hasEnded(Step step) {
        return step instanceof Step.Succeed || step instanceof Step.Stop;
    }

    private Step decide(Run run) {
        NextStep.Rules rules = workspace.settings().rules();
        if (order.operation() == DataWorksOperations.advance) {
            // Whoever asks for an advance is not waiting for the stage to start by itself.
            rules = new NextStep.Rules(rules.approvalWords(), rules.approvalAfter(), 0);
        }
        return new NextStep(run, advances, target.quietSince, now, rules).decide();
    }

    private Run read() {
        Run before = target.run;
        Run run = workspace.client().run(runId);
        if (before != null
                && !run.current().map(Run.Stage::code).equals(before.current().map(Run.Stage::code))) {
            target.quietSince = now;
        }
        if (before == null
                || !before.status().equals(run.status())
                || !before.outline().equals(run.outline())) {
            String line = requireNonNullElse(target.objectId, runId) + " " + run.status() + ": " + run.outline();
            workspace.progress().step(line);
            LOG.debug("Run {}", line);
        }
        target.run = run;
        target.requestId = run.requestId();
        return run;
    }

    private boolean hasSeenStageThrough(Run run, boolean firstLook) {
        String next = run.current().map(Run.Stage::code).orElse(null);
        if (target.stage == null) {
            target.stage = next;
        }
        String code = target.stage;
        if (code == null || run.state().isFailure() || run.failedStage().isPresent()) {
            return false;
        }
        Run.Stage stage = run.stage(code)
                .orElseThrow(() -> Failure.invalid(
                        "Run " + runId + " has no stage " + code + ".",
                        Spelling.suggest(
                                code, run.stages().stream().map(Run.Stage::code).toList())));
        if (stage.state() == Run.State.SUCCESS) {
            target.end(firstLook ? Status.UNCHANGED : Status.COMPLETED, null);
        } else if (!code.equals(next)) {
            throw new Failure(
                    "StageNotReady",
                    "Stage " + code + " cannot run before " + next + " has succeeded. Nothing was sent.",
                    "Advance " + next + " first, or let resume drive the run.");
        }
        return target.ended;
    }

    /** Sends an advance, and says whether the run can still be taken to be as it was read. */
    private boolean send(Step.Trigger trigger) {
        workspace.requireOutsideWindow();
        String code = trigger.stage().code();
        if (trigger.overdue() && order.operation() != DataWorksOperations.advance) {
            warn("Run " + runId + " was stuck in Init: stage " + code + " did not start by itself within "
                    + Durations.format(
                            Duration.ofMillis(workspace.settings().rules().initTimeout()))
                    + ", so it is triggered once.");
        }
        Advance before = advances.get(code);
        long since = before == null ? now : before.since();
        String refusal = before == null ? "" : before.refusal();
        remember(code, new Advance(Advance.Answer.UNKNOWN, since, now, refusal));
        try {
            workspace.journal().send("advance-stage", runId, order.confirmation(target), workspace.client(), () -> {
                workspace.client().advance(runId, code);
                return Map.of("run_id", runId, "stage", code);
            });
        } catch (Failure e) {
            if (DataWorksClient.mayHaveActed(e)) {
                remember(
                        code,
                        new Advance(
                                Advance.Answer.UNKNOWN, since, workspace.time().now(), refusal));
                return true;
            }
            if (!DataWorksClient.isAboutTheRun(e)) {
                remember(code, before);
                throw e;
            }
            remember(code, new Advance(Advance.Answer.REFUSED, since, now, e.getMessage()));
            return !e.getMessage().contains(NOT_RUNNING);
        }
        remember(code, new Advance(Advance.Answer.ACCEPTED, now, now, refusal));
        target.quietSince = now;
        return true;
    }

    private void remember(String code, @Nullable Advance advance) {
        advances.compute(code, (stage, earlier) -> advance);
        workspace.store().saveAdvances(runId, advances);
    }

    private void listItems() {
        try {
            target.items = workspace.client().items(runId);
        } catch (CloudFailure e) {
            if (OpenApiCaller.isThrottled(e)) {
                throw e;
            }
            warn("The run's items could not be listed. " + e.explain());
        }
    }

    private void warn(String warning) {
        if (target.warnings.add(warning)) {
            LOG.warn(warning);
        }
    }
}
