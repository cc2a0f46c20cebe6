package io.bactrian.dataworks.work;

import io.bactrian.change.Confirmation;
import io.bactrian.change.Status;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.cloud.OpenApiCaller;
import io.bactrian.core.Durations;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Spelling;
import io.bactrian.dataworks.DataWorksOperations;
import io.bactrian.dataworks.client.CallFaults;
import io.bactrian.dataworks.client.PipelineRun;
import io.bactrian.dataworks.plan.NextStep;
import io.bactrian.dataworks.plan.ObjectProgress;
import io.bactrian.dataworks.plan.RunStep;
import io.bactrian.dataworks.state.ReleaseRequest;
import io.bactrian.dataworks.state.RunClaim;
import io.bactrian.dataworks.state.StageAdvance;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One look at a run, and the step that follows from it. It advances one stage at most. */
final class RunPoller {
    private static final Logger LOG = LoggerFactory.getLogger(RunPoller.class);

    private final OperationContext context;
    private final ReleaseRequest request;
    private final ObjectProgress progress;
    private final String runId;
    private final Map<String, StageAdvance> advances;
    private final long now;

    RunPoller(OperationContext context, ReleaseRequest request, ObjectProgress progress, String runId) {
        this.context = context;
        this.request = request;
        this.progress = progress;
        this.runId = runId;
        this.advances = context.store().advances(runId);
        this.now = context.time().now();
    }

    /** Ends the object's progress, or else returns what it waits for. */
    Optional<RunStep> poll() {
        boolean firstLook = progress.run() == null;
        PipelineRun run = read();
        if (request.operation() == DataWorksOperations.advance && endsWithStage(run, firstLook)) {
            return Optional.empty();
        }
        if (!request.startsRuns() && run.takesOffline() && !run.hasEnded()) {
            requireConfirmation(run);
        }
        RunStep step = decide(run);
        if (step instanceof RunStep.Trigger trigger) {
            step = decide(send(trigger) ? run : read());
        }
        if (hasEnded(step)) {
            listItems();
            // The last read decides, whatever the one before it said.
            step = decide(read());
        }
        if (step instanceof RunStep.Stop stop) {
            progress.end(stop.status(), stop.failure());
        } else if (step instanceof RunStep.Succeed) {
            progress.end(Status.COMPLETED, null);
        } else {
            return Optional.of(step);
        }
        return Optional.empty();
    }

    /** A run that was begun from this data folder had its confirmation then. Anybody else's needs one now. */
    private void requireConfirmation(PipelineRun run) {
        Optional<RunClaim> ours = context.store().claimOn(run);
        if (ours.isPresent() && !ours.get().type().equals(ReleaseRequest.OFFLINE)) {
            return;
        }
        Confirmation confirmation = Confirmation.of("--confirm", ours.isPresent() || request.mayTakeOffline());
        progress.confirm(confirmation);
        if (!confirmation.provided()) {
            listItems();
            throw confirmation.missing(
                    "drive run " + runId
                            + ", which takes its items out of production and was not begun from this data folder",
                    "confirm");
        }
    }

    private static boolean hasEnded(RunStep step) {
        return step instanceof RunStep.Succeed || step instanceof RunStep.Stop;
    }

    private RunStep decide(PipelineRun run) {
        NextStep.Rules rules = context.settings().rules();
        if (request.operation() == DataWorksOperations.advance) {
            // Whoever asks for an advance is not waiting for the stage to start by itself.
            rules = new NextStep.Rules(rules.approvalWords(), rules.approvalAfter(), 0);
        }
        return new NextStep(run, advances, progress.quietSince(), now, rules).decide();
    }

    private PipelineRun read() {
        PipelineRun before = progress.run();
        PipelineRun run = context.client().run(runId);
        if (before == null
                || !before.status().equals(run.status())
                || !before.outline().equals(run.outline())) {
            String line = progress.id() + " " + run.status() + ": " + run.outline();
            context.display().step(line);
            LOG.debug("Run {}", line);
        }
        progress.saw(run, now);
        return run;
    }

    private boolean endsWithStage(PipelineRun run, boolean firstLook) {
        String next = run.current().map(PipelineRun.Stage::code).orElse(null);
        String code = progress.stageToAdvance(next);
        if (code == null || run.state().isFailure() || run.failedStage().isPresent()) {
            return false;
        }
        PipelineRun.Stage stage = run.stage(code)
                .orElseThrow(() -> Failure.invalid(
                        "Run " + runId + " has no stage " + code + ".",
                        Spelling.suggest(
                                code,
                                run.stages().stream()
                                        .map(PipelineRun.Stage::code)
                                        .toList())));
        if (stage.state() == PipelineRun.State.SUCCESS) {
            progress.end(firstLook ? Status.UNCHANGED : Status.COMPLETED, null);
        } else if (!code.equals(next)) {
            throw new Failure(
                    ErrorCode.StageNotReady,
                    "Stage " + code + " cannot run before " + next + " has succeeded. Nothing was sent.",
                    "Advance " + next + " first, or let resume drive the run.");
        }
        return progress.hasEnded();
    }

    /** Sends an advance, and says whether the run can still be taken to be as it was read. */
    private boolean send(RunStep.Trigger trigger) {
        context.requireOutsideWindow();
        String code = trigger.stage().code();
        if (trigger.overdue() && request.operation() != DataWorksOperations.advance) {
            warn("Run " + runId + " was stuck in Init: stage " + code + " did not start by itself within "
                    + Durations.format(
                            Duration.ofMillis(context.settings().rules().initTimeout()))
                    + ", so it is triggered once.");
        }
        StageAdvance before = advances.get(code);
        long since = before == null ? now : before.since();
        String refusal = before == null ? "" : before.refusal();
        remember(code, new StageAdvance(StageAdvance.Answer.UNKNOWN, since, now, refusal));
        try {
            context.journal().send("advance-stage", runId, progress.confirmation(request), context.client(), () -> {
                context.client().advance(runId, code);
                return Map.of("run_id", runId, "stage", code);
            });
        } catch (Failure e) {
            if (OpenApiCaller.mayHaveActed(e)) {
                remember(
                        code,
                        new StageAdvance(
                                StageAdvance.Answer.UNKNOWN,
                                since,
                                context.time().now(),
                                refusal));
                return true;
            }
            if (!CallFaults.isAboutTheRun(e)) {
                remember(code, before);
                throw e;
            }
            remember(code, new StageAdvance(StageAdvance.Answer.REFUSED, since, now, e.getMessage()));
            return !CallFaults.isNoLongerRunning(e);
        }
        remember(code, new StageAdvance(StageAdvance.Answer.ACCEPTED, now, now, refusal));
        progress.moved(now);
        return true;
    }

    private void remember(String code, @Nullable StageAdvance advance) {
        advances.compute(code, (stage, earlier) -> advance);
        context.store().saveAdvances(runId, advances);
    }

    private void listItems() {
        try {
            progress.listed(context.client().items(runId));
        } catch (CloudFailure e) {
            if (OpenApiCaller.isThrottled(e)) {
                throw e;
            }
            warn("The run's items could not be listed. " + e.explain());
        }
    }

    private void warn(String warning) {
        if (progress.warn(warning)) {
            LOG.warn(warning);
        }
    }
}
