package io.bactrian.dataworks;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.Durations;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs and releases as results, and the wording of what they wait for. */
final class Reports {
    static final String NOT_STARTED = "NotStarted";
    static final String STAGE_REFUSED = ErrorCode.StageRefused.name();

    private Reports() {}

    /** A release's result: completed only if every target is. */
    static Result of(Workspace workspace, Release release) {
        List<Target> targets = release.targets;
        Target telling =
                targets.stream().min(Comparator.comparingInt(Reports::rank)).orElseThrow();
        ObjectNode data = Json.object().put("project_id", workspace.projectId());
        if (targets.size() == 1 && telling.runId != null) {
            data.put("run_id", telling.runId);
        }
        ArrayNode runs = data.putArray("runs");
        targets.forEach(target -> runs.add(entry(workspace.projectId(), target)));
        data.put("calls", release.calls).put("calls_today", workspace.budget().today());
        Result result = of(release.order, telling).withData(data);
        return unlessOutdated(release, targets.size() == 1 ? result : summed(result, targets, telling));
    }

    /** A run holds its object as it was when the run began, so its success is not that of a later request. */
    private static Result unlessOutdated(Release release, Result result) {
        return release.targets.stream()
                .filter(target -> target.outdated && result.success())
                .flatMap(target -> Stream.ofNullable(target.claim))
                .findFirst()
                .map(
                        claim -> result.withStatus(Status.INCOMPLETE)
                                .withError(
                                        new Failure(
                                                "EarlierReleaseFinished",
                                                "This finished the " + result.operation() + " that began at "
                                                        + Instant.ofEpochMilli(claim.sentAt())
                                                        + ". Its runs succeeded, but hold no change made since.",
                                                release.byCommand()
                                                        ? "If the objects have changed since, run the command again."
                                                        : "If the objects have changed since, ask for it again. A schedule does so at its next firing.")))
                .orElse(result);
    }

    /** One target's result, with the read that it rests on. */
    static Result of(Order order, Target target) {
        Run run = target.run;
        return new Result(
                order.operation().name(),
                target.status,
                order.confirmation(target),
                null,
                run == null ? null : verification(run),
                target.requestId,
                target.error);
    }

    /** The lowest is the target that a caller most needs to hear of. */
    private static int rank(Target target) {
        if (target.status.isSuccess()) {
            return 3;
        }
        if (target.error == null || target.error.code().equals(NOT_STARTED)) {
            return 2;
        }
        return target.ended ? 0 : 1;
    }

    private static Result summed(Result result, List<Target> targets, Target telling) {
        long done = targets.stream().filter(target -> target.status.isSuccess()).count();
        boolean partly =
                telling.status == Status.FAILED && !targets.stream().allMatch(target -> target.status == Status.FAILED);
        Result.Problem error = telling.error;
        return new Result(
                result.operation(),
                partly ? Status.INCOMPLETE : result.status(),
                result.confirmation(),
                result.data(),
                Json.object().put("objects", targets.size()).put("completed", done),
                result.requestId(),
                error == null
                        ? null
                        : new Result.Problem(
                                error.code(),
                                done + " of " + targets.size() + " objects completed. " + telling.objectId + ": "
                                        + error.message(),
                                error.remedy()));
    }

    private static ObjectNode entry(String projectId, Target target) {
        ObjectNode entry = Json.object();
        Optional.ofNullable(target.objectId).ifPresent(id -> entry.put("object_id", id));
        entry.put("status", target.status.label());
        Optional.ofNullable(target.runId).ifPresent(id -> entry.put("run_id", id));
        Optional.ofNullable(target.run).ifPresent(run -> entry.setAll(describe(run)));
        if (target.resumed) {
            entry.put("resumed", true);
        }
        if (target.status == Status.AWAITING_APPROVAL) {
            entry.put("approve_at", whereToApprove(projectId));
        }
        Optional.ofNullable(target.items).ifPresent(items -> entry.set("items", Json.tree(items)));
        if (!target.warnings.isEmpty()) {
            entry.set("warnings", Json.tree(target.warnings));
        }
        Optional.ofNullable(target.requestId).ifPresent(id -> entry.put("request_id", id));
        Optional.ofNullable(target.error).ifPresent(error -> entry.set("error", Json.tree(error)));
        return entry;
    }

    /** A run in the service's own words. */
    static ObjectNode describe(Run run) {
        ObjectNode described = Json.object()
                .put("run_id", run.id())
                .put("run_status", run.status())
                .put("message", run.message())
                .put("description", run.description())
                .put("creator", run.creator())
                .put("created", Instant.ofEpochMilli(run.createTime()).toString());
        return described.set("stages", Json.tree(run.stages()));
    }

    static ObjectNode verification(Run run) {
        return Json.object()
                .put("run_id", run.id())
                .put("run_status", run.status())
                .put("stages", run.outline())
                .put("request_id", run.requestId());
    }

    static Failure approval(String projectId, Release release, Target target, Step.AwaitApproval step) {
        return new Failure(
                "AwaitingApproval",
                "Run " + target.runId + " is awaiting approval at stage "
                        + step.stage().code() + ", which is " + step.stage().status() + "."
                        + (step.said().isEmpty() ? "" : " " + step.said()),
                "Approve it at " + whereToApprove(projectId) + ". " + howToGoOn(release, target));
    }

    static Failure refused(Release release, Target target, Step.Refused step) {
        return new Failure(
                STAGE_REFUSED,
                "Run " + target.runId + " cannot go on at stage " + step.stage().code() + ". " + step.said(),
                "Check that the credentials have the workspace's O&M role. If this stage is an approval, add a word of its name to approvalWords. "
                        + howToGoOn(release, target));
    }

    static Failure waiting(Release release, Target target, String reason, long timeout) {
        String subject = target.runId == null
                ? "Object " + target.objectId + " has no run"
                : "Run " + target.runId + " has not ended";
        return new Failure(
                target.parked ? "Timeout" : "InProgress",
                subject + (target.parked ? " after " + Durations.format(Duration.ofMillis(timeout)) : "") + ": "
                        + reason + ".",
                howToGoOn(release, target));
    }

    static Failure queued(String runId) {
        return new Failure(
                "AnotherRunOpen",
                "Run " + runId + " of an earlier release has not ended, and holds the same object.",
                "The route goes on by itself once it has.");
    }

    static Failure heldUp(Release release, Target target, Failure cause) {
        return new Failure(
                cause.code(),
                (target.runId == null ? "" : "Run " + target.runId + " is held up. ") + cause.getMessage(),
                cause.remedy() + " " + howToGoOn(release, target));
    }

    private static String whereToApprove(String projectId) {
        return "the DataWorks console (https://workbench.data.aliyun.com/console), workspace " + projectId
                + ", Task Deployment";
    }

    private static String howToGoOn(Release release, Target target) {
        if (!release.byCommand()) {
            return "The route goes on by itself.";
        }
        return target.runId == null
                ? "Run the command again to go on; it starts no second run for this object."
                : "Go on with `bactrian dataworks resume --run-id " + target.runId
                        + "` and the same region and project id.";
    }
}
