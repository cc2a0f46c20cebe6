package io.bactrian.flink.work;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.flink.FlinkOperations;
import io.bactrian.flink.client.FlinkClient;
import io.bactrian.flink.client.Instance;
import io.bactrian.flink.client.Namespace;
import io.bactrian.flink.client.Quote;
import io.bactrian.flink.plan.Capacity;
import io.bactrian.flink.plan.NewNamespace;
import io.bactrian.flink.plan.OperationRefused;
import io.bactrian.flink.plan.ProvisionFile;
import io.bactrian.flink.plan.TagPlans;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Makes what a provision file describes and is missing. All of it is checked before any of it is bought. */
public final class Provisioner {
    private static final String OPERATION = FlinkOperations.provision.name();

    private final ProvisionFile file;
    private final FlinkClient client;
    private final GuardedWriter writer;
    private final WriteTask create;

    public Provisioner(ProvisionFile file, GuardedWriter writer) {
        this.file = file;
        this.client = writer.client();
        this.writer = writer;
        this.create = new WriteTasks(client).create(file.instance());
    }

    public Result run() {
        List<Result> plan = dryRunSteps(writer.dryRun());
        // Whatever is merely under way is waited for by the steps themselves.
        if (plan.stream().anyMatch(step -> step.status() == Status.FAILED)) {
            return summary(plan);
        }
        if (!writer.permission().sends()) {
            return withheld(plan);
        }
        List<Result> steps = new ArrayList<>(List.of(writer.run(create)));
        Optional<String> id = idOf(steps.get(0)).filter(made -> steps.get(0).success());
        id.flatMap(this::conflictWith).ifPresent(steps::add);
        Iterator<WriteTask> rest = id.map(this::rest).orElse(List.of()).iterator();
        while (rest.hasNext() && steps.get(steps.size() - 1).success()) {
            steps.add(writer.run(rest.next()));
        }
        return summary(steps);
    }

    private List<WriteTask> rest(String id) {
        List<WriteTask> tasks = new ArrayList<>();
        file.namespaces().forEach(namespace -> tasks.add(new WriteTasks(client).createNamespace(id, namespace)));
        if (!file.instance().tags().isEmpty()) {
            tasks.add(new WriteTasks(client).tag(id, file.instance().tags()));
        }
        return tasks;
    }

    private List<Result> dryRunSteps(GuardedWriter dryRun) {
        Result instance = dryRun.run(create);
        List<Result> plan = new ArrayList<>(List.of(instance));
        if (instance.status() == Status.PLANNED) {
            file.namespaces()
                    .forEach(namespace -> plan.add(planned(FlinkOperations.create_namespace, namespace.effect())));
            if (!file.instance().tags().isEmpty()) {
                plan.add(planned(
                        FlinkOperations.tag_resources,
                        TagPlans.effect(file.instance().tags())));
            }
        } else if (instance.status() == Status.UNCHANGED || instance.status() == Status.NOT_READY) {
            idOf(instance)
                    .ifPresent(id -> conflictWith(id)
                            .ifPresentOrElse(plan::add, () -> rest(id).forEach(task -> plan.add(dryRun.run(task)))));
        }
        return plan;
    }

    /** Why the instance that is there cannot become the one described, if it cannot. */
    private Optional<Result> conflictWith(String id) {
        try {
            Instance instance = client.instance(id);
            if (!file.instance().sharesNetworkWith(instance)) {
                throw new Failure(
                        ErrorCode.InstanceNameConflict,
                        instance.label() + " lies in " + instance.vpcId() + " with "
                                + String.join(", ", instance.vswitchIds()) + ", which is not what the file says.",
                        "Correct the file, or choose another name.");
            }
            requireRoomForAll(instance);
            return Optional.empty();
        } catch (Failure e) {
            return Optional.of(OperationRefused.resultOf(FlinkOperations.describe.name(), e));
        }
    }

    /** Each namespace may fit alone where all of them do not. */
    private void requireRoomForAll(Instance instance) {
        List<Namespace> existing = client.namespaces(instance.instanceId());
        List<NewNamespace> missing = file.namespaces().stream()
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
        return writer.permission().withhold(OPERATION, effect + price, data);
    }

    private Result summary(List<Result> steps) {
        ObjectNode data = Json.object()
                .put("region_id", client.region())
                .put("name", file.instance().name());
        Optional.of(dataOf(steps.get(0)))
                .filter(JsonNode::isObject)
                .ifPresent(first -> data.setAll(((ObjectNode) first.deepCopy()).retain("instance_id", "quote")));
        if (steps.get(0).status() == Status.PLANNED && !file.namespaces().isEmpty()) {
            data.set("warnings", Json.tree(file.warnings()));
        }
        ArrayNode list = data.putArray("steps");
        steps.forEach(step -> list.add(step.toJson().remove(List.of("confirmation_check"))));
        Result whole = Result.of(OPERATION, BatchWriter.success(steps))
                .withData(data)
                .withVerification(BatchWriter.verification(steps))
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
