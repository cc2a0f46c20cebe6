package io.bactrian.dataworks.plan;

import static java.util.Objects.requireNonNull;

import io.bactrian.change.Confirmation;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.core.Failure;
import io.bactrian.dataworks.DataWorksOperations;
import io.bactrian.dataworks.client.PipelineRun;
import io.bactrian.dataworks.client.RunItem;
import io.bactrian.dataworks.state.ReleaseRequest;
import io.bactrian.dataworks.state.RunClaim;
import io.bactrian.dataworks.state.StoredRelease;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How far one object of a release, or one run, has come. Times are epoch milliseconds. */
public final class ObjectProgress {

    enum State {
        /** It keeps a command, an exchange or the next object waiting. */
        ACTIVE,
        /** It has outlasted its timeout, or may not be worked on for long, and keeps nothing waiting. */
        PARKED,
        /** It waits for a person or for another release, which its timeout does not count. It keeps nothing waiting. */
        WAITING_ON_OTHERS,
        ENDED
    }

    final @Nullable String objectId;

    @Nullable
    String runId;
    /** The one stage to wait for, for the advance operation. */
    private @Nullable String stage;
    /** Set before its run is created. */
    @Nullable
    RunClaim claim;
    /** Whether its run began before the request that now reports it. */
    boolean resumed;
    /** Whether that request is a later one and no rerun, so that it may mean a newer version than the run holds. */
    boolean outdated;
    /** Whether it may be taken offline, once that question has come up. */
    @Nullable
    Confirmation confirmation;

    Status status;
    Result.@Nullable Problem error;

    @Nullable
    String requestId;

    @Nullable
    PipelineRun run;

    @Nullable
    List<RunItem> items;

    final Set<String> warnings;

    State state;
    /** Whether the service could not be called for it, or keeps refusing. */
    boolean blocked;
    /** When its timeout runs out; 0 until work on it begins. */
    long deadline;
    /** When the run reached its current stage, or that stage took an advance. */
    long quietSince;

    long dueAt;

    ObjectProgress(ReleaseRequest request, String id) {
        objectId = request.startsRuns() ? id : null;
        runId = request.startsRuns() ? null : id;
        stage = request.stage();
        status = Status.NOT_READY;
        warnings = new LinkedHashSet<>();
        state = State.ACTIVE;
    }

    ObjectProgress(StoredRelease.Target stored) {
        objectId = stored.objectId();
        runId = stored.runId();
        stage = stored.stage();
        claim = stored.claim();
        resumed = stored.resumed();
        outdated = stored.outdated();
        confirmation = stored.confirmation();
        status = stored.status();
        error = stored.error();
        requestId = stored.requestId();
        run = stored.run();
        items = stored.items();
        warnings = new LinkedHashSet<>(stored.warnings());
        state = stateOf(stored);
        blocked = stored.blocked();
        deadline = stored.deadline();
        quietSince = stored.quietSince();
        dueAt = stored.dueAt();
    }

    private static State stateOf(StoredRelease.Target stored) {
        if (stored.ended()) {
            return State.ENDED;
        }
        if (!stored.parked()) {
            return State.ACTIVE;
        }
        return stored.waitsOnOthers() ? State.WAITING_ON_OTHERS : State.PARKED;
    }

    public StoredRelease.Target toStored() {
        return new StoredRelease.Target(
                objectId,
                runId,
                stage,
                claim,
                resumed,
                outdated,
                confirmation,
                status,
                error,
                requestId,
                run,
                items,
                List.copyOf(warnings),
                hasEnded(),
                isSetAside(),
                state == State.WAITING_ON_OTHERS,
                blocked,
                deadline,
                quietSince,
                dueAt);
    }

    /** Its object's id, or else its run's. */
    public String id() {
        return objectId != null ? objectId : requireNonNull(runId);
    }

    public @Nullable String runId() {
        return runId;
    }

    public @Nullable RunClaim claim() {
        return claim;
    }

    public @Nullable PipelineRun run() {
        return run;
    }

    public Status status() {
        return status;
    }

    public long quietSince() {
        return quietSince;
    }

    public boolean hasEnded() {
        return state == State.ENDED;
    }

    public boolean isSetAside() {
        return state == State.PARKED || state == State.WAITING_ON_OTHERS;
    }

    /** Why it makes no progress, unless an approval or an earlier release explains that. */
    public Optional<Result.Problem> stall() {
        return Optional.ofNullable(error).filter(problem -> !hasEnded() && (blocked || state == State.PARKED));
    }

    /** The evidence for a write. An offline request that has gone ahead was confirmed. */
    public @Nullable Confirmation confirmation(ReleaseRequest request) {
        return request.operation() == DataWorksOperations.offline ? Confirmation.of("--confirm", true) : confirmation;
    }

    public void confirm(Confirmation given) {
        confirmation = given;
    }

    /** The stage that an advance waits for: the one that was asked for, or else the first that was seen to be next. */
    public @Nullable String stageToAdvance(@Nullable String next) {
        stage = stage == null ? next : stage;
        return stage;
    }

    /** Sets the claim under which its own run is created, or forgets one whose run was never made or ended unseen. */
    public void startAfresh(@Nullable RunClaim own) {
        claim = own;
        resumed = false;
        outdated = false;
    }

    public void found(String id) {
        runId = id;
    }

    /** Lets a run that began earlier answer this request. */
    public void takeUp(RunClaim earlier, boolean laterRequest) {
        claim = earlier;
        resumed = true;
        outdated |= laterRequest;
    }

    public void saw(PipelineRun read, long now) {
        if (run != null
                && !read.current()
                        .map(PipelineRun.Stage::code)
                        .equals(run.current().map(PipelineRun.Stage::code))) {
            moved(now);
        }
        run = read;
        requestId = read.requestId();
    }

    public void moved(long now) {
        quietSince = now;
    }

    public void listed(List<RunItem> found) {
        items = found;
    }

    /** Says whether the warning is a new one. */
    public boolean warn(String warning) {
        return warnings.add(warning);
    }

    public void end(Status outcome, @Nullable Failure failure) {
        report(outcome, failure);
        state = State.ENDED;
    }

    void report(Status outcome, @Nullable Failure failure) {
        status = outcome;
        error = failure == null ? null : Result.Problem.of(failure);
        if (failure instanceof CloudFailure cloud && cloud.requestId() != null) {
            requestId = cloud.requestId();
        }
    }

    /** Gives it a fresh timeout and an early read, because it has been asked for again. */
    void wake(boolean laterRequest) {
        if (claim != null) {
            takeUp(claim, laterRequest);
        }
        state = hasEnded() ? state : State.ACTIVE;
        deadline = 0;
        dueAt = 0;
    }
}
