package io.bactrian.flink;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Makes what a blueprint describes and is missing. All of it is checked before any of it is bought. */
final class Provision {
    private static final String OPERATION = FlinkOperations.provision.name();

    private final Blueprint blueprint;
    private final FlinkClient client;
    private final Writer writer;
    private final Task create;

    Provision(Blueprint blueprint, FlinkClient client, Writer writer) {
        this.blueprint = blueprint;
        this.client = client;
        this.writer = writer;
        this.create = new InstanceTasks(client).create(blueprint.instance());
    }

    Result run() {
        List<Result> plan = survey(writer.rehearsal());
        // Whatever is merely under way is waited for by the steps themselves.
        if (plan.stream().anyMatch(step -> step.status() == Status.FAILED)) {
            return summary(plan);
        }
        if (!writer.consent().sends()) {
            return withheld(plan);
        }
        List<Result> steps = new ArrayList<>(List.of(writer.run(create)));
        Optional<String> id = idOf(steps.get(0)).filter(made -> steps.get(0).success());
        id.flatMap(this::misfit).ifPresent(steps::add);
        Iterator<Task> rest = id.map(this::rest).orElse(List.of()).iterator();
        while (rest.hasNext() && steps.get(steps.size() - 1).success()) {
            steps.add(writer.run(rest.next()));
        }
        return summary(steps);
    }

    private List<Task> rest(String id) {
        List<Task> tasks = new ArrayList<>();
        blueprint.namespaces().forEach(namespace -> tasks.add(new NamespaceTasks(client).create(id, namespace)));
        if (!blueprint.instance().tags().isEmpty()) {
            tasks.add(new TagTasks(client).tag(id, blueprint.instance().tags()));
        }
        return tasks;
    }

    private List<Result> survey(Writer rehearsal) {
        Result instance = rehearsal.run(create);
        List<Result> plan = new ArrayList<>(List.of(instance));
        if (instance.status() == Status.PLANNED) {
            blueprint
                    .namespaces()
                    .forEach(namespace -> plan.add(planned(FlinkOperations.create_namespace, namespace.effect())));
            if (!blueprint.instance().tags().isEmpty()) {
                plan.add(planned(
                        FlinkOperations.tag_resources,
                        TagTasks.effect(blueprint.instance().tags())));
            }
        } else if (instance.status() == Status.UNCHANGED || instance.status() == Status.NOT_READY) {
            idOf(instance)
                    .ifPresent(id -> misfit(id)
                            .ifPresentOrElse(plan::add, () -> rest(id).forEach(task -> plan.add(rehearsal.run(task)))));
        }
        return plan;
    }

    /** Why the instance that is there cannot become the one described, if it cannot. */
    private Optional<Result> misfit(String id) {
        try {
            Instance instance = client.instance(id);
            if (!blueprint.instance().sharesNetworkWith(instance)) {
                throw new Failure(
                        "InstanceNameConflict",
                        instance.label() + " lies in " + instance.vpcId() + " with "
                                + String.join(", ", instance.vswitchIds()) + ", which is not what the file says.",
                        "Correct the file, or choose another name.");
            }
            requireRoomForAll(instance);
            return Optional.empty();
        } catch (Failure e) {
            return Optional.of(Halt.resultOf(FlinkOperations.describe.name(), e));
        }
    }

    /** Each namespace may fit alone where all of them do not. */
    private void requireRoomForAll(Instance instance) {
        List<Namespace> existing = client.namespaces(instance.instanceId());
        List<NewNamespace> missing = blueprint.namespaces().stream()
                .filter(wanted -> Namespace.named(wanted.name(), existing).isEmpty())
                .toList();
        Capacity.requireRoom(instance, existing, missing);
    }

    private static Result planned(FlinkOperations operation, String effect) {
        return Result.of(operation.name(), Status.PLANNED).withData(Map.of("change", effect));
    }

    private Result withheld(List<Result> plan) {
        Result summary = summary(plan);
        if (summary.status() != Status.PLANNED) {
            return summary;
        }
        JsonNode data = requireNonNull(summary.data());
        String effect = plan.stream()
                .filter(step -> step.status() == Status.PLANNED)
                .map(step -> dataOf(step).path("change").asText())
                .collect(Collectors.joining("; "));
        String price = data.has("quote") ? " (" + Json.MAPPER.convertValue(data.path("quote"), Quote.class) + ")" : "";
        return writer.consent().withhold(OPERATION, effect + price, data);
    }

    private Result summary(List<Result> steps) {
        ObjectNode data = Json.object()
                .put("region_id", client.region())
                .put("name", blueprint.instance().name());
        Optional.of(dataOf(steps.get(0)))
                .filter(JsonNode::isObject)
                .ifPresent(first -> data.setAll(((ObjectNode) first.deepCopy()).retain("instance_id", "quote")));
        if (steps.get(0).status() == Status.PLANNED && !blueprint.namespaces().isEmpty()) {
            data.set("warnings", Json.tree(blueprint.warnings()));
        }
        ArrayNode list = data.putArray("steps");
        steps.forEach(step -> list.add(step.toJson().remove(List.of("confirmation_check"))));
        Result whole = Result.of(OPERATION, Batch.success(steps))
                .withData(data)
                .withVerification(Batch.verification(steps))
                .withRequestId(steps.get(0).requestId());
        return steps.stream()
                .filter(step -> !step.success())
                .min(Comparator.comparing(step -> step.status() != Status.FAILED))
                .map(blocker -> whole.withStatus(blocker.status())
                        .withError(requireNonNull(blocker.error()).toFailure()))
                .orElse(whole);
    }

    private static Optional<String> idOf(Result step) {
        return Optional.ofNullable(dataOf(step).path("instance_id").textValue());
    }

    private static JsonNode dataOf(Result step) {
        return requireNonNullElse(step.data(), MissingNode.getInstance());
    }
}
