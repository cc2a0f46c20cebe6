package io.bactrian.index.plan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one read found.
 *
 * @param reply the index as the service gave it; null if the logstore has none
 */
public record LiveIndex(@Nullable JsonNode reply, @Nullable String requestId) {

    /** Tells an index from the JSON of a proxy or another service. */
    public static boolean isIndex(JsonNode reply) {
        return Stream.concat(SchemaLevel.INDEX.names().stream(), SchemaLevel.RESPONSE_ONLY.stream())
                .anyMatch(reply::has);
    }

    public boolean exists() {
        return reply != null;
    }

    /** The index without nulls and response-only fields; empty if there is none. */
    public ObjectNode settings() {
        return reply == null
                ? Json.object()
                : ((ObjectNode) IndexMerge.patch(Json.object(), reply)).remove(SchemaLevel.RESPONSE_ONLY);
    }

    /** What someone has changed between this read and a later one. The service's own discoveries are no change. */
    public List<IndexChange> changesUntil(LiveIndex later) {
        boolean discovering = settings().path("line").path("auto_key_detect").asBoolean();
        return IndexDiff.between(settings(), later.settings()).stream()
                .filter(change -> !(discovering
                        && !change.destructive()
                        && change.path().equals("line." + SchemaLevel.DISCOVERED)))
                .toList();
    }
}
