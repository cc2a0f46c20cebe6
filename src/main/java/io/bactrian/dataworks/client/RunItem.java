package io.bactrian.dataworks.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import org.jspecify.annotations.Nullable;

/** One thing that a run deploys: a node, a workflow, a resource or a function. */
public record RunItem(
        String id,
        String name,
        String type,
        String status,
        long version,
        @Nullable String path,
        @Nullable String message) {

    static RunItem from(JsonNode item) {
        String message = item.path("Message").asText("");
        return new RunItem(
                item.path("Id").asText(""),
                item.path("Name").asText(""),
                item.path("Type").asText(""),
                item.path("Status").asText(""),
                item.path("Version").asLong(),
                Json.tryParse(item.path("Spec").asText(""))
                        .map(spec -> spec.at("/spec/nodes/0/script/path").textValue())
                        .orElse(null),
                message.isEmpty() ? null : message);
    }
}
