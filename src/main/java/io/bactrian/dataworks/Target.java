package io.bactrian.dataworks;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import io.bactrian.change.Confirmation;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.core.Failure;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How far one object of a release, or one run, has come. Times are epoch milliseconds. */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
final class Target {
    @Nullable
    String objectId;

    @Nullable
    String runId;
    /** The one stage to see through, for the advance operation. */
    @Nullable
    String stage;
    /** Set before its run is created. */
    @Nullable
    Claim claim;
    /** Whether its run began before the request that now reports it. */
    boolean resumed;

    /** Whether that request is a later one and no rerun, so that it may mean a newer version than the run holds. */
    boolean outdated;

    /** For resume and advance, whether an offline run may be driven. */
    @Nullable
    Confirmation confirmation;

    Status status = Status.NOT_READY;
    Result.@Nullable Problem error;

    @Nullable
    String requestId;

    @Nullable
    Run run;

    @Nullable
    List<Item> items;

    Set<String> warnings = new LinkedHashSet<>();

    boolean ended;
    /** Whether it no longer keeps a command, an exchange or the next object waiting. */
    boolean parked;
    /** Whether it waits for an approval or for another release, which its timeout does not count. */
    boolean waitsOnOthers;
    /** Whether the service could not be called for it. */
    boolean blocked;
    /** When its timeout runs out; 0 until work on it begins. */
    long deadline;
    /** When the run reached its current stage, or that stage took an advance. */
    long quietSince;

    long dueAt;

    static Target of(Order order, String id) {
        Target target = new Target();
        if (order.startsRuns()) {
            target.objectId = id;
        } else {
            target.runId = id;
            target.stage = order.stage();
        }
        return target;
    }

    boolean isFor(Run found) {
        return found.id().equals(runId) || (claim != null && claim.marks(found));
    }

    /** Whether it makes no progress, and no approval or earlier release explains that. */
    boolean isStalled() {
        boolean refused = error != null && error.code().equals(Reports.STAGE_REFUSED);
        return blocked || refused || (parked && !waitsOnOthers);
    }

    void report(Status outcome, @Nullable Failure failure) {
        status = outcome;
        error = failure == null ? null : Result.Problem.of(failure);
        if (failure instanceof CloudFailure cloud && cloud.requestId() != null) {
            requestId = cloud.requestId();
        }
    }

    void end(Status outcome, @Nullable Failure failure) {
        report(outcome, failure);
        ended = true;
        parked = false;
    }

    /** Lets a run that began earlier answer this request. */
    void takeUp(Claim earlier, boolean laterRequest) {
        claim = earlier;
        resumed = true;
        outdated |= laterRequest;
    }

    /** Forgets a claim whose run was never made, or has ended unseen. */
    void startAfresh() {
        claim = null;
        resumed = false;
        outdated = false;
    }

    /** Gives it a fresh timeout and an early read, because it has been asked for again. */
    void wake(boolean laterRequest) {
        if (claim != null) {
            takeUp(claim, laterRequest);
        }
        parked = false;
        deadline = 0;
        dueAt = 0;
    }
}
