package io.bactrian.dataworks.plan;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.Durations;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.dataworks.client.PipelineRun;
import io.bactrian.dataworks.state.ReleaseRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs and releases as results, and the wording of what they wait for. */
public final class ReleaseReport {

    private ReleaseReport() {}

    /** A release's result: completed only if every object is. */
    public static Result of(String projectId, Release release, int callsToday) {
        List<ObjectProgress> objects = release.objects();
        ObjectProgress leading = objects.stream()
                .min(Comparator.comparingInt(ReleaseReport::rank))
                .orElseThrow();
        ObjectNode data = Json.object().put("project_id", projectId);
        if (objects.size() == 1 && leading.runId != null) {
            data.put("run_id", leading.runId);
        }
        ArrayNode runs = data.putArray("runs");
        objects.forEach(progress -> runs.add(entry(projectId, progress)));
        data.put("calls", release.calls()).put("calls_today", callsToday);
        Result result = of(release.request(), leading).withData(data);
        return unlessOutdated(release, objects.size() == 1 ? result : summed(result, objects, leading));
    }

    /** A run holds its object as it was when the run began, so its success is not that of a later request. */
    private static Result unlessOutdated(Release release, Result result) {
        return release.objects().stream()
                .filter(progress -> progress.outdated && result.success())
                .flatMap(progress -> Stream.ofNullable(progress.claim))
                .findFirst()
                .map(
                        claim -> result.withStatus(Status.INCOMPLETE)
                                .withError(
                                        new Failure(
                                                ErrorCode.EarlierReleaseFinished,
                                                "This finished the " + result.operation() + " that began at "
                                                        + Instant.ofEpochMilli(claim.sentAt())
                                                        + ". Its runs succeeded, but hold no change made since.",
                                                release.byCommand()
                                                        ? "If the objects have changed since, run the command again."
                                                        : "If the objects have changed since, ask for it again. A schedule does so at its next firing.")))
                .orElse(result);
    }

    /** One object's result, with the read that it rests on. */
    public static Result of(ReleaseRequest request, ObjectProgress progress) {
        PipelineRun run = progress.run;
        return new Result(
                request.operation().name(),
                progress.status,
                progress.confirmation(request),
                null,
                run == null ? null : verification(run),
                progress.requestId,
                progress.error);
    }

    /** The lowest is the object that a caller most needs to hear of. */
    private static int rank(ObjectProgress progress) {
        if (progress.status.isSuccess()) {
            return 3;
        }
        if (progress.error == null || progress.error.is(ErrorCode.NotStarted)) {
            return 2;
        }
        return progress.hasEnded() ? 0 : 1;
    }

    private static Result summed(Result result, List<ObjectProgress> objects, ObjectProgress leading) {
        long done =
                objects.stream().filter(progress -> progress.status.isSuccess()).count();
        boolean partly = leading.status == Status.FAILED
                && !objects.stream().allMatch(progress -> progress.status == Status.FAILED);
        Result.Problem error = leading.error;
        return new Result(
                result.operation(),
                partly ? Status.INCOMPLETE : result.status(),
                result.confirmation(),
                result.data(),
                Json.object().put("objects", objects.size()).put("completed", done),
                result.requestId(),
                error == null
                        ? null
                        : new Result.Problem(
                                error.code(),
                                done + " of " + objects.size() + " objects completed. " + leading.objectId + ": "
                                        + error.message(),
                                error.remedy()));
    }

    private static ObjectNode entry(String projectId, ObjectProgress progress) {
        ObjectNode entry = Json.object();
        Optional.ofNullable(progress.objectId).ifPresent(id -> entry.put("object_id", id));
        entry.put("status", progress.status.label());
        Optional.ofNullable(progress.runId).ifPresent(id -> entry.put("run_id", id));
        Optional.ofNullable(progress.run).ifPresent(run -> entry.setAll(describe(run)));
        if (progress.resumed) {
            entry.put("resumed", true);
        }
        if (progress.status == Status.AWAITING_APPROVAL) {
            entry.put("approve_at", whereToApprove(projectId));
        }
        Optional.ofNullable(progress.items).ifPresent(items -> entry.set("items", Json.tree(items)));
        if (!progress.warnings.isEmpty()) {
            entry.set("warnings", Json.tree(progress.warnings));
        }
        Optional.ofNullable(progress.requestId).ifPresent(id -> entry.put("request_id", id));
        Optional.ofNullable(progress.error).ifPresent(error -> entry.set("error", Json.tree(error)));
        return entry;
    }

    /** A run in the service's own words. */
    public static ObjectNode describe(PipelineRun run) {
        ObjectNode described = Json.object()
                .put("run_id", run.id())
                .put("run_status", run.status())
                .put("message", run.message())
                .put("description", run.description())
                .put("creator", run.creator())
                .put("created", Instant.ofEpochMilli(run.createTime()).toString());
        return described.set("stages", Json.tree(run.stages()));
    }

    public static ObjectNode verification(PipelineRun run) {
        return Json.object()
                .put("run_id", run.id())
                .put("run_status", run.status())
                .put("stages", run.outline())
                .put("request_id", run.requestId());
    }

    static Failure approval(String projectId, Release release, ObjectProgress progress, RunStep.AwaitApproval step) {
        return new Failure(
                ErrorCode.AwaitingApproval,
                "Run " + progress.runId + " is awaiting approval at stage "
                        + step.stage().code() + ", which is " + step.stage().status() + "."
                        + (step.said().isEmpty() ? "" : " " + step.said()),
                "Approve it at " + whereToApprove(projectId) + ". " + howToGoOn(release, progress));
    }

    static Failure refused(Release release, ObjectProgress progress, RunStep.Refused step) {
        return new Failure(
                ErrorCode.StageRefused,
                "Run " + progress.runId + " cannot go on at stage "
                        + step.stage().code() + ". " + step.said(),
                "Check that the credentials have the workspace's O&M role. If this stage is an approval, add a word of its name to approvalWords. "
                        + howToGoOn(release, progress));
    }

    static Failure waiting(Release release, ObjectProgress progress, String reason, long timeout) {
        String subject = progress.runId == null
                ? "Object " + progress.objectId + " has no run"
                : "Run " + progress.runId + " has not ended";
        return new Failure(
                progress.isSetAside() ? ErrorCode.Timeout : ErrorCode.InProgress,
                subject + (progress.isSetAside() ? " after " + Durations.format(Duration.ofMillis(timeout)) : "") + ": "
                        + reason + ".",
                howToGoOn(release, progress));
    }

    static Failure queued(String runId) {
        return new Failure(
                ErrorCode.AnotherRunOpen,
                "Run " + runId + " of an earlier release has not ended, and holds the same object.",
                "The route goes on by itself once it has.");
    }

    static Failure heldUp(Release release, ObjectProgress progress, Failure cause) {
        return new Failure(
                cause.code(),
                (progress.runId == null ? "" : "Run " + progress.runId + " is held up. ") + cause.getMessage(),
                cause.remedy() + " " + howToGoOn(release, progress));
    }

    private static String whereToApprove(String projectId) {
        return "the DataWorks console (https://workbench.data.aliyun.com/console), workspace " + projectId
                + ", Task Deployment";
    }

    private static String howToGoOn(Release release, ObjectProgress progress) {
        if (!release.byCommand()) {
            return "The route goes on by itself.";
        }
        return progress.runId == null
                ? "Run the command again to go on; it starts no second run for this object."
                : "Go on with `bactrian dataworks resume --run-id " + progress.runId
                        + "` and the same region and project id.";
    }

    /** A step in words, for somebody who only asks how a run stands. */
    public static String summary(RunStep step) {
        if (step instanceof RunStep.Stop stop) {
            return stop.failure().getMessage();
        } else if (step instanceof RunStep.Trigger trigger) {
            return (trigger.overdue() ? "The run is stuck in Init. " : "") + "Stage "
                    + trigger.stage().code() + " is next to be advanced.";
        } else if (step instanceof RunStep.AwaitApproval approval) {
            return "Stage " + approval.stage().code() + " is awaiting approval.";
        } else if (step instanceof RunStep.Refused refused) {
            return "Stage " + refused.stage().code() + " refuses to be advanced. " + refused.said();
        } else if (step instanceof RunStep.Wait wait) {
            return "It has not ended: " + wait.reason() + ".";
        }
        return "Every stage succeeded.";
    }
}
