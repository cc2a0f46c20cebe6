package io.bactrian.sandbox.dataworks;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A node or a workflow, with the pipeline that deploys it and the version that production has. */
public final class Deployable {
    final long projectId;
    final String id;
    final String name;
    final List<Deployable> nodes = new ArrayList<>();
    final @Nullable Deployable workflow;
    volatile List<StagePlan> pipeline;
    int deployments;
    boolean online;

    Deployable(long projectId, String id, String name, List<StagePlan> pipeline, @Nullable Deployable workflow) {
        this.projectId = projectId;
        this.id = id;
        this.name = name;
        this.pipeline = pipeline;
        this.workflow = workflow;
    }

    public String id() {
        return id;
    }

    /** Replaces the stages of its deployments. */
    public Deployable pipeline(List<StagePlan> stages) {
        pipeline = stages;
        return this;
    }

    public StagePlan stage(String code) {
        return pipeline.stream()
                .filter(stage -> stage.code.equals(code))
                .findFirst()
                .orElseThrow();
    }

    /** Itself and the nodes inside it, as the items of a run. */
    List<ObjectNode> asItems(String status, long time) {
        return Stream.concat(Stream.of(this), nodes.stream())
                .map(item -> Json.object()
                        // The service has sent both; a number is the one that a careless client rounds.
                        .put("Id", new BigInteger(item.id))
                        .put("Name", item.name)
                        .put("Type", item.nodes.isEmpty() ? "Node" : "WorkflowDefinition")
                        .put("Status", status)
                        .put("Version", Math.max(1, deployments))
                        .put("Spec", item.spec())
                        .put("CreateTime", time)
                        .put("ModifyTime", time))
                .toList();
    }

    private String spec() {
        ObjectNode spec = Json.object();
        spec.putObject("spec")
                .putArray(nodes.isEmpty() ? "nodes" : "workflows")
                .addObject()
                .putObject("script")
                .put("path", "etl/" + name);
        return spec.toString();
    }
}
