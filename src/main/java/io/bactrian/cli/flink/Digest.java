package io.bactrian.cli.flink;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.bactrian.core.Json;
import java.util.List;
import java.util.stream.Stream;

/** A result's data cut down to what fits a terminal. The JSON output has all of it. */
final class Digest {
    private static final List<String> COLUMNS = List.of(
            "instance_id",
            "name",
            "status",
            "instance_type",
            "spec",
            "used",
            "namespaces",
            "expires_at",
            "days_to_expiry");

    private Digest() {}

    static JsonNode of(JsonNode node) {
        if (node.isArray()) {
            ArrayNode rows = Json.array();
            node.forEach(item -> rows.add(row(item)));
            return rows;
        }
        if (node.path("cpu").isNumber() && node.path("memory_gb").isNumber()) {
            return TextNode.valueOf(node.path("cpu").asText() + " CPU, "
                    + node.path("memory_gb").asText() + " GB");
        }
        if (!node.isObject()) {
            return node;
        }
        ObjectNode digest = Json.object();
        node.forEachEntry((name, value) -> digest.set(name, of(value)));
        return digest;
    }

    private static JsonNode row(JsonNode item) {
        if (!item.has("status")) {
            return item;
        }
        ObjectNode row = Json.object();
        if (item.has("success")) {
            row.setAll(((ObjectNode) item.deepCopy()).retain("instance_id", "operation", "status"));
            JsonNode detail = Stream.of("/error/code", "/data/change", "/data/note")
                    .map(item::at)
                    .filter(JsonNode::isTextual)
                    .findFirst()
                    .orElse(NullNode.instance);
            return row.set("detail", detail);
        }
        COLUMNS.stream().filter(item::has).forEach(column -> row.set(column, of(item.path(column))));
        if (item.has("capacity")) {
            row.set("free", of(item.at("/capacity/free")));
        }
        return row;
    }
}
