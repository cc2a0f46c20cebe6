package io.bactrian.dataworks.work;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.cloud.OpenApiCaller;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.dataworks.client.DataWorksClient;
import io.bactrian.dataworks.client.PipelineRun;
import io.bactrian.dataworks.plan.ObjectProgress;
import io.bactrian.dataworks.plan.Release;
import io.bactrian.dataworks.plan.RunStep;
import io.bactrian.dataworks.state.ReleaseRequest;
import io.bactrian.dataworks.state.RunClaim;
import io.bactrian.monitor.JobBoard;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** Gets an object its run: the one that was already created for it, if there is one, and otherwise a new one. */
record RunStarter(OperationContext context, Release release, ObjectProgress progress, Runnable save) {

    /** Gives the object its run id, or else says what it is waiting for. */
    Optional<RunStep> start() {
        return start(0);
    }

    private Optional<RunStep> start(int lostBefore) {
        RunClaim own = progress.claim();
        RunClaim earlier =
                own != null ? own : context.store().claim(progress.id()).orElse(null);
        if (earlier == null) {
            return create(lostBefore);
        }
        PipelineRun run = context.client().runs(progress.id(), null, DataWorksClient.LARGEST_PAGE).stream()
                .filter(earlier::marks)
                .findFirst()
                .orElse(null);
        if (run != null && own != null) {
            progress.found(run.id());
            return Optional.empty();
        }
        if (run != null && !run.hasEnded()) {
            return join(run, earlier);
        }
        if (run == null && now() < earlier.lookedForUntil(context.settings().lookupTime())) {
            return lookingFor(earlier);
        }
        forget(earlier);
        return start(run == null ? earlier.lostBefore() + 1 : 0);
    }

    private Optional<RunStep> lookingFor(RunClaim claim) {
        return Optional.of(new RunStep.Wait(
                "its creation got no reply, and no run marked " + claim.marker() + " is listed yet",
                claim.lookedForUntil(context.settings().lookupTime())));
    }

    /** Another release left a run open for this object. */
    private Optional<RunStep> join(PipelineRun run, RunClaim claim) {
        boolean drivenByRoute = !claim.owner().equals(JobBoard.COMMAND_LINE)
                && !(claim.owner().equals(release.owner()) && claim.key().equals(release.key()))
                && context.store().release(claim.owner(), claim.key()).isPresent();
        if (drivenByRoute && !release.byCommand()) {
            return Optional.of(new RunStep.Queue(run.id()));
        }
        if (!claim.type().equals(release.request().type())) {
            throw new Failure(
                    ErrorCode.AnotherRunOpen,
                    "The " + claim.type() + " run " + run.id() + " of object " + progress.id()
                            + " has not ended. Nothing was sent.",
                    "Resume or abolish that run first.");
        }
        progress.takeUp(claim, !release.byCommand() || now() - claim.sentAt() > Release.RERUN);
        progress.found(run.id());
        progress.warn("Run " + run.id() + " was still open, so it was taken up and no new one started."
                + " It holds the object as it was at " + Instant.ofEpochMilli(claim.sentAt()) + ".");
        return Optional.empty();
    }

    private Optional<RunStep> create(int lostBefore) {
        context.requireOutsideWindow();
        ReleaseRequest request = release.request();
        RunClaim claim = remember(RunClaim.of(request.type(), release.owner(), release.key(), now(), lostBefore));
        String description = (claim.marker() + " " + requireNonNullElse(request.description(), "")).strip();
        try {
            context.journal()
                    .send("create-run", progress.id(), progress.confirmation(request), context.client(), () -> {
                        String runId = context.client().create(claim.type(), progress.id(), description);
                        progress.found(runId);
                        return Map.of("run_id", runId, "type", claim.type(), "marker", claim.marker());
                    });
            progress.moved(now());
            return Optional.of(new RunStep.Wait("the run has just been created"));
        } catch (Failure e) {
            if (OpenApiCaller.mayHaveActed(e)) {
                return lookingFor(remember(claim.withSentAt(now())));
            }
            forget(claim);
            throw e;
        }
    }

    private RunClaim remember(RunClaim claim) {
        progress.startAfresh(claim);
        save.run();
        context.store().saveClaim(progress.id(), claim);
        return claim;
    }

    private void forget(RunClaim claim) {
        context.store().forgetClaim(progress.id(), claim);
        progress.startAfresh(null);
    }

    private long now() {
        return context.time().now();
    }
}
