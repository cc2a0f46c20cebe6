package io.bactrian.flink.work;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Result;
import io.bactrian.core.Json;
import io.bactrian.flink.FlinkOperations;
import io.bactrian.flink.client.FlinkClient;
import io.bactrian.flink.client.Instance;
import io.bactrian.flink.client.Namespace;
import io.bactrian.flink.plan.Capacity;
import io.bactrian.flink.plan.CapacityPool;
import io.bactrian.flink.plan.FlinkInputs;
import io.bactrian.flink.plan.InputName;
import io.bactrian.flink.plan.PlannedChange;
import io.bactrian.flink.state.OrderBook;
import io.bactrian.monitor.JobMonitor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The operations that only read. */
public record FlinkQueries(ChangeObserver observer, OrderBook book, FlinkInputs inputs, JobMonitor job) {

    public Result run(FlinkOperations operation) {
        FlinkClient client = observer.client();
        Object data =
                switch (operation) {
                    case describe_regions -> Map.of("regions", client.regions());
                    case describe_zones -> Map.of("zones", client.zones());
                    case describe -> counted("instances", instances(client));
                    case describe_namespaces -> namespaces(client);
                    case list_tags -> tags(client);
                    default -> Inventory.take(client, observer.unsettledIn(book), job);
                };
        return Result.completed(operation.name(), data).withRequestId(client.lastRequestId());
    }

    private List<Instance> instances(FlinkClient client) {
        return inputs.narrows(InputName.INSTANCE_ID)
                ? inputs.ids(InputName.INSTANCE_ID, "").stream()
                        .map(client::instance)
                        .toList()
                : client.instances(null, inputs.narrows(InputName.NAME) ? inputs.name() : null);
    }

    private JsonNode namespaces(FlinkClient client) {
        Instance instance = client.instance(inputs.id(InputName.INSTANCE_ID, ""));
        List<Namespace> namespaces = client.namespaces(instance.instanceId());
        ObjectNode data = PlannedChange.about(instance).setAll(counted("namespaces", namespaces));
        for (CapacityPool pool : CapacityPool.values()) {
            Capacity.of(instance, namespaces, pool).ifPresent(capacity -> data.set(pool.key(), Json.tree(capacity)));
        }
        return data;
    }

    private JsonNode tags(FlinkClient client) {
        InputName tagged = inputs.tagged();
        List<JsonNode> rows = new ArrayList<>();
        client.tags(inputs.narrows(tagged) ? inputs.ids(tagged, "") : List.of())
                .forEach((id, tags) -> tags.forEach((key, value) -> rows.add(
                        Json.object().put("instance_id", id).put("key", key).put("value", value))));
        return counted("tags", rows);
    }

    private static ObjectNode counted(String name, List<?> items) {
        return Json.object().put("total_count", items.size()).set(name, Json.tree(items));
    }
}
