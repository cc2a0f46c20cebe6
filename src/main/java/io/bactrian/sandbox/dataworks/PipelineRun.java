package io.bactrian.sandbox.dataworks;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.rpc.RpcCall;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One run. It has no thread: whoever looks at it first moves it up to the present. */
final class PipelineRun {

    private static final class Stage {
        final StagePlan plan;
        String status = "Init";
        String message = "";

        @Nullable
        Instant triggered;

        Stage(StagePlan plan) {
            this.plan = plan;
        }
    }

    final String id = UUID.randomUUID().toString();
    final Deployable object;
    final Instant created;
    final List<String> advanced = new ArrayList<>();
    private final boolean online;
    private final String description;
    private final List<Stage> stages;
    private String status = "Init";
    private String message = "";
    private Instant modified;
    private @Nullable Instant approved;

    PipelineRun(Deployable object, boolean online, String description, Instant now) {
        this.object = object;
        this.online = online;
        this.description = description;
        this.stages = (online ? object.pipeline : StagePlan.offline())
                .stream().map(Stage::new).toList();
        this.created = now;
        this.modified = now;
    }

    String status() {
        return status;
    }

    boolean isOpen() {
        return status.equals("Init") || status.equals("Running");
    }

    void approveAt(Instant moment) {
        approved = moment;
    }

    void catchUp(Instant now) {
        for (Stage stage : stages) {
            if (!isOpen() || (!stage.status.equals("Success") && !finish(stage, now))) {
                return;
            }
        }
        if (isOpen()) {
            status = "Success";
            object.online = online;
            object.deployments += online ? 1 : 0;
        }
    }

    /** Moves a stage as far as it goes by now, and says whether it is over. */
    private boolean finish(Stage stage, Instant now) {
        StagePlan plan = stage.plan;
        if (stage.triggered == null && plan.startsByItself) {
            stage.triggered = modified;
        }
        if (stage.triggered == null || now.isBefore(stage.triggered.plus(plan.lag))) {
            return false;
        }
        status = "Running";
        Instant start = stage.triggered.plus(plan.lag);
        if (plan.approval != null) {
            if (approved == null || now.isBefore(approved)) {
                stage.status = plan.approval == StagePlan.Approval.RUNNING ? "Running" : "Init";
                return false;
            }
            start = approved.isAfter(start) ? approved : start;
        }
        stage.status = plan.statusWhileRunning;
        if (now.isBefore(start.plus(plan.duration))) {
            return false;
        }
        modified = start.plus(plan.duration);
        stage.status = plan.failure == null ? "Success" : "Fail";
        if (plan.failure != null) {
            stage.message = plan.failure;
            end("Fail", "发布失败");
        } else if (plan.terminatesRun) {
            end("Termination", "发布流程已终止");
        }
        return true;
    }

    /** Why an advance of this stage would skip or repeat one, if it would. */
    Optional<String> ruleBrokenBy(String code) {
        Stage next = stages.stream()
                .filter(stage -> !stage.status.equals("Success"))
                .findFirst()
                .orElse(null);
        if (advanced.contains(code)) {
            return Optional.of("Stage " + code + " has been executed already.");
        }
        boolean later = stages.stream()
                .dropWhile(stage -> !stage.equals(next))
                .skip(1)
                .anyMatch(stage -> stage.plan.code.equals(code));
        return later ? Optional.of("Stage " + code + " cannot run before the stages ahead of it.") : Optional.empty();
    }

    void advance(String code, Instant now) {
        requireOpen();
        Stage stage = stages.stream()
                .filter(candidate -> candidate.plan.code.equals(code))
                .findFirst()
                .orElseThrow(() -> RpcCall.invalid("Code"));
        Optional<String> broken = ruleBrokenBy(code);
        if (broken.isPresent() || stage.triggered != null) {
            throw new Refusal(400, "Sandbox.StageOrder", broken.orElse("Stage " + code + " has started by itself."));
        }
        if (stage.plan.approval == StagePlan.Approval.REFUSING && (approved == null || now.isBefore(approved))) {
            throw new Refusal(400, "Sandbox.StageRefused", "当前阶段需要审批通过后才能执行");
        }
        stage.triggered = now;
        advanced.add(code);
    }

    void requireOpen() {
        if (!isOpen()) {
            throw new Refusal(400, "Sandbox.NotRunning", "流水线不是正在运行");
        }
    }

    void end(String outcome, String said) {
        status = outcome;
        message = said;
        stages.stream().filter(stage -> stage.status.equals("Running")).forEach(stage -> stage.status = outcome);
    }

    /** The service promises no order of stages, so they come last first. */
    ObjectNode toJson() {
        ObjectNode run = Json.object()
                .put("Id", id)
                .put("ProjectId", object.projectId)
                .put("Status", status)
                .put("Message", message)
                .put("Description", description)
                .put("Creator", DataWorksSandbox.ACCOUNT)
                .put("CreateTime", created.toEpochMilli())
                .put("ModifyTime", modified.toEpochMilli());
        ArrayNode listed = run.putArray("Stages");
        for (int step = stages.size(); step > 0; step--) {
            Stage stage = stages.get(step - 1);
            listed.addObject()
                    .put("Step", step)
                    .put("Code", stage.plan.code)
                    .put("Name", stage.plan.code.toLowerCase(Locale.ROOT).replace('_', ' '))
                    .put("Type", stage.plan.type)
                    .put("Status", stage.status)
                    .put("Message", stage.message.isEmpty() ? null : stage.message)
                    .set("Detail", Json.tree(stage.plan.detail));
        }
        return run;
    }
}
