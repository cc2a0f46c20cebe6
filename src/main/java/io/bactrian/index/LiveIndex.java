package io.bactrian.index;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one read found.
 *
 * @param reply the index as the service gave it; null if the logstore has none
 */
record LiveIndex(@Nullable JsonNode reply, @Nullable String requestId) {

    boolean exists() {
        return reply != null;
    }

    /** The index without nulls and response-only fields; empty if there is none. */
    ObjectNode settings() {
        return reply == null
                ? Json.object()
                : ((ObjectNode) IndexMerge.patch(Json.object(), reply)).remove(Level.RESPONSE_ONLY);
    }

    /** What someone has changed between this read and a later one. The service's own discoveries are no change. */
    List<Change> changesUntil(LiveIndex later) {
        boolean discovering = settings().path("line").path("auto_key_detect").asBoolean();
        return IndexDiff.between(settings(), later.settings()).stream()
                .filter(change ->
                        !(discovering && !change.destructive() && change.path().equals("line." + Level.DISCOVERED)))
                .toList();
    }
}
