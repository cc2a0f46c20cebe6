package io.bactrian.flink;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Journal;
import io.bactrian.change.Result;
import io.bactrian.core.Json;
import io.bactrian.files.DataDir;
import io.bactrian.monitor.JobBoard;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.camel.Exchange;

/** One message's operation in one region. Its inputs are validated before anything is called. */
final class FlinkJob {
    private final FlinkConfiguration options;
    private final Inputs inputs;
    private final Exchange exchange;
    private final Waiter waiter;
    private final FlinkClient client;
    private final OrderBook book;

    FlinkJob(FlinkEndpoint endpoint, String region, Exchange exchange) {
        this.options = endpoint.getConfiguration();
        this.inputs = Inputs.of(options, exchange.getMessage());
        this.exchange = exchange;
        this.waiter = endpoint.waiter();
        this.client = endpoint.client(region);
        this.book = new OrderBook(DataDir.of(exchange.getContext()), region);
    }

    Result query(FlinkOperations operation) {
        Object data =
                switch (operation) {
                    case describe_regions -> Map.of("regions", client.regions());
                    case describe_zones -> Map.of("zones", client.zones());
                    case describe -> counted("instances", instances());
                    case describe_namespaces -> namespaces();
                    case list_tags -> tags();
                    default -> Inventory.take(client, book, JobBoard.jobOf(exchange));
                };
        return Result.completed(operation.name(), data).withRequestId(client.lastRequestId());
    }

    Result provision(Blueprint blueprint, Consent consent) {
        return new Provision(blueprint, client, writer(consent)).run();
    }

    Result write(FlinkOperations operation, Consent consent) {
        if (operation == FlinkOperations.create) {
            return writer(consent).run(new InstanceTasks(client).create(NewInstance.from(inputs)));
        }
        boolean onTags = operation == FlinkOperations.tag_resources || operation == FlinkOperations.untag_resources;
        List<String> ids = inputs.ids(onTags ? resources() : Input.INSTANCE_ID, "");
        List<Task> tasks = ids.stream().map(id -> task(operation, id)).toList();
        return onTags || tasks.size() > 1
                ? Batch.run(tasks, writer(consent), options.isAllOrNothing())
                : writer(consent).run(tasks.get(0));
    }

    private Task task(FlinkOperations operation, String id) {
        InstanceTasks instances = new InstanceTasks(client);
        NamespaceTasks namespaces = new NamespaceTasks(client);
        return switch (operation) {
            case modify_spec -> {
                inputs.require(Input.NEW_CU_COUNT);
                yield instances.resize(
                        id, Spec.ofCu(inputs.number(Input.NEW_CU_COUNT, 1).orElseThrow()));
            }
            case convert ->
                instances.convert(
                        id, inputs.billing(Input.TARGET_TYPE), () -> Term.from(inputs), inputs.namespaceSizes());
            case renew -> instances.renew(id, Term.from(inputs), Duration.ofMillis(options.getIfExpiresWithin()));
            case delete -> instances.delete(id);
            case create_namespace -> namespaces.create(id, NewNamespace.from(inputs));
            case modify_namespace_spec -> namespaces.resize(id, NamespaceTasks.Resize.from(inputs));
            case delete_namespace -> namespaces.delete(id, inputs.name(), options.isConfirmNoRunningJobs());
            case tag_resources -> {
                if (inputs.tags().isEmpty()) {
                    throw inputs.missing(Input.TAGS, "Give them like team:data,env:prod.");
                }
                yield new TagTasks(client).tag(id, inputs.tags());
            }
            case untag_resources -> new TagTasks(client).untag(id, inputs.tagKeys());
            default -> throw new IllegalArgumentException(operation + " is no write to an existing instance");
        };
    }

    private Writer writer(Consent consent) {
        return new Writer(new Sender(client, waiter, book), consent, Journal.of(exchange), JobBoard.jobOf(exchange));
    }

    /** The input that names the instances of a tag operation. */
    private Input resources() {
        if (!inputs.text(Input.RESOURCE_TYPE)
                .orElse(FlinkClient.RESOURCE_TYPE)
                .equalsIgnoreCase(FlinkClient.RESOURCE_TYPE)) {
            throw inputs.invalid(Input.RESOURCE_TYPE, "must be " + FlinkClient.RESOURCE_TYPE);
        }
        return inputs.text(Input.RESOURCE_IDS).isEmpty()
                        && inputs.text(Input.INSTANCE_ID).isPresent()
                ? Input.INSTANCE_ID
                : Input.RESOURCE_IDS;
    }

    private List<Instance> instances() {
        return inputs.text(Input.INSTANCE_ID).isPresent()
                ? inputs.ids(Input.INSTANCE_ID, "").stream()
                        .map(client::instance)
                        .toList()
                : client.instances(null, inputs.text(Input.NAME).orElse(null));
    }

    private JsonNode namespaces() {
        Instance instance = client.instance(inputs.id(Input.INSTANCE_ID, ""));
        List<Namespace> namespaces = client.namespaces(instance.instanceId());
        ObjectNode data = Change.about(instance).setAll(counted("namespaces", namespaces));
        for (Pool pool : Pool.values()) {
            Capacity.of(instance, namespaces, pool).ifPresent(capacity -> data.set(pool.key(), Json.tree(capacity)));
        }
        return data;
    }

    private JsonNode tags() {
        Input resources = resources();
        List<JsonNode> rows = new ArrayList<>();
        client.tags(inputs.text(resources).isPresent() ? inputs.ids(resources, "") : List.of())
                .forEach((id, tags) -> tags.forEach((key, value) -> rows.add(
                        Json.object().put("instance_id", id).put("key", key).put("value", value))));
        return counted("tags", rows);
    }

    private static ObjectNode counted(String name, List<?> items) {
        return Json.object().put("total_count", items.size()).set(name, Json.tree(items));
    }
}
