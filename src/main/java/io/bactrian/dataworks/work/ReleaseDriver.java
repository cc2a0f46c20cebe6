package io.bactrian.dataworks.work;

import static java.util.Objects.requireNonNull;

import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.cloud.OpenApiCaller;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.dataworks.client.PipelineRun;
import io.bactrian.dataworks.plan.CallPostponed;
import io.bactrian.dataworks.plan.ObjectProgress;
import io.bactrian.dataworks.plan.ObjectSchedule;
import io.bactrian.dataworks.plan.Release;
import io.bactrian.dataworks.plan.ReleaseReport;
import io.bactrian.dataworks.plan.RunStep;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Moves a release on by what is due, and never waits. Commands, routes and the inbox all drive through it. */
public final class ReleaseDriver {
    private static final Logger LOG = LoggerFactory.getLogger(ReleaseDriver.class);
    /** A route outlives any other fault on our side: credentials come back, and a full disk is cleared. */
    private static final List<ErrorCode> FINAL = List.of(
            ErrorCode.AnotherRunOpen,
            ErrorCode.InvalidParameter,
            ErrorCode.MissingParameter,
            ErrorCode.SafetyCheckRequired,
            ErrorCode.StageNotReady,
            ErrorCode.UnexpectedError);

    private final OperationContext context;
    private final Release release;
    private int counted;

    public ReleaseDriver(OperationContext context, Release release) {
        this.context = context;
        this.release = release;
        this.counted = context.budget().spent();
        context.client().leaveWaitingToCaller();
    }

    /** Works on each object that is due, in order, and says whether there was one. */
    public boolean driveDue() {
        boolean worked = false;
        for (ObjectProgress progress : release.objects()) {
            if (release.isDue(progress, context.time().now())) {
                worked = context.store().withWorkspace(context.settings().lockLimit(), () -> {
                    takeTurn(progress);
                    return true;
                });
            }
        }
        return worked;
    }

    public void save() {
        release.addCalls(context.budget().spent() - counted);
        counted = context.budget().spent();
        context.store().save(release.toStored(context.time().now()));
    }

    public void forget() {
        context.store().forget(release.owner(), release.key());
    }

    public Result result() {
        return ReleaseReport.of(context.projectId(), release, context.budget().today());
    }

    private void takeTurn(ObjectProgress progress) {
        schedule(progress).beginTurn();
        boolean wasSetAside = progress.isSetAside();
        Status before = progress.status();
        try {
            work(progress).ifPresent(step -> schedule(progress).waitFor(step, context.projectId()));
        } catch (CallPostponed e) {
            schedule(progress).postpone(e);
            if (!release.byCommand()) {
                LOG.info(
                        "Route {} waits until {}. {}",
                        release.route(),
                        Instant.ofEpochMilli(e.until()),
                        e.getMessage());
            }
        } catch (Failure e) {
            if (isWorthWaitingOut(e, progress)) {
                schedule(progress).retryAfter(e);
            } else {
                progress.end(Status.FAILED, e);
            }
        }
        release.stopAfter(progress);
        boolean newlySetAside = progress.isSetAside() && (!wasSetAside || progress.status() != before);
        if (progress.runId() != null && (progress.hasEnded() || newlySetAside)) {
            context.journal().settled(release.request(), progress);
        }
        save();
        if (progress.hasEnded()) {
            forgetEnded(progress);
        }
    }

    private Optional<RunStep> work(ObjectProgress progress) {
        Optional<RunStep> wait = progress.runId() == null
                ? new RunStarter(context, release, progress, this::save).start()
                : Optional.empty();
        return wait.or(
                () -> new RunPoller(context, release.request(), progress, requireNonNull(progress.runId())).poll());
    }

    private ObjectSchedule schedule(ObjectProgress progress) {
        return new ObjectSchedule(
                release, progress, context.settings(), context.time().now());
    }

    private boolean isWorthWaitingOut(Failure failure, ObjectProgress progress) {
        if (!release.byCommand()) {
            return failure instanceof CloudFailure
                    ? OpenApiCaller.isTransient(failure)
                    : FINAL.stream().noneMatch(failure::is);
        }
        boolean neverReached = failure instanceof CloudFailure cloud
                && OpenApiCaller.wasNeverSent(cloud)
                && progress.claim() == null
                && progress.run() == null;
        return OpenApiCaller.isTransient(failure) && !neverReached;
    }

    private void forgetEnded(ObjectProgress progress) {
        context.job()
                .add(
                        DataWorksFigures.RUNS_ENDED,
                        Map.of("status", progress.status().label()),
                        1);
        PipelineRun run = progress.run();
        if (run != null && run.hasEnded()) {
            context.store().forgetRun(run);
            Optional.ofNullable(progress.claim())
                    .ifPresent(claim -> context.store().forgetClaim(progress.id(), claim));
        }
    }
}
