package io.bactrian.index.plan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Makes the one complete index that UpdateIndex needs out of a file and the live index. It changes neither. */
record IndexMerge(DesiredIndex.Mode mode) {

    ObjectNode combine(SchemaLevel level, JsonNode live, JsonNode given) {
        JsonNode base = level == SchemaLevel.KEY ? withLeavesFollowing(live, given) : live;
        ObjectNode wanted = Json.object();
        for (Map.Entry<String, JsonNode> member : given.properties()) {
            String name = member.getKey();
            if (!member.getValue().isNull()) {
                wanted.set(name, value(level, name, base.path(name), member.getValue()));
            }
        }
        JsonNode typed = given.has("type") ? given : base;
        for (Map.Entry<String, JsonNode> member : base.properties()) {
            if (!given.has(member.getKey()) && stays(level.setting(member.getKey()), typed)) {
                wanted.set(member.getKey(), member.getValue().deepCopy());
            }
        }
        if (level == SchemaLevel.LINE) {
            keepDiscoveries(live, wanted);
        }
        return wanted;
    }

    private JsonNode value(SchemaLevel level, String name, JsonNode live, JsonNode given) {
        IndexSetting setting = level.setting(name);
        if (setting != null && setting.shape() == IndexSetting.Shape.LINE) {
            return combine(SchemaLevel.LINE, live, given);
        }
        if (setting != null && setting.shape() == IndexSetting.Shape.FIELDS) {
            JsonNode start = mode == DesiredIndex.Mode.MERGE ? live : Json.object();
            return overlay(start, given, (field, value) -> combine(level.fields(), live.path(field), value));
        }
        return patch(live, given);
    }

    private boolean stays(@Nullable IndexSetting setting, JsonNode typed) {
        if (setting == null) {
            return true;
        }
        return switch (mode) {
            case MERGE -> setting.appliesTo(typed);
            case WHOLE -> setting.kept();
            case RESTORE -> setting.name().equals(SchemaLevel.DISCOVERED);
        };
    }

    /** A JSON merge patch (RFC 7386): objects are merged, null removes, and anything else replaces. */
    static JsonNode patch(JsonNode live, JsonNode given) {
        return given.isObject()
                ? overlay(live, given, (name, value) -> patch(live.path(name), value))
                : given.deepCopy();
    }

    private static ObjectNode overlay(JsonNode start, JsonNode given, BiFunction<String, JsonNode, JsonNode> member) {
        ObjectNode result = start instanceof ObjectNode object ? object.deepCopy() : Json.object();
        for (Map.Entry<String, JsonNode> entry : given.properties()) {
            if (entry.getValue().isNull()) {
                result.remove(entry.getKey());
            } else {
                result.set(entry.getKey(), member.apply(entry.getKey(), entry.getValue()));
            }
        }
        return result;
    }

    /** The service copies a json field's tokens into its leaves. When those tokens change, the copies must follow. */
    private static JsonNode withLeavesFollowing(JsonNode live, JsonNode given) {
        Set<String> tokens = IndexSetting.texts(live.path("token"));
        if (!given.has("token") || IndexSetting.texts(given.path("token")).equals(tokens)) {
            return live;
        }
        JsonNode copy = live.deepCopy();
        for (JsonNode leaf : copy.path("json_keys")) {
            if (leaf instanceof ObjectNode object
                    && IndexSetting.texts(leaf.path("token")).equals(tokens)) {
                object.remove("token");
            }
        }
        return copy;
    }

    /** While the service is discovering fields, a file's list of them is merely older than the live one. */
    private static void keepDiscoveries(JsonNode live, ObjectNode wanted) {
        Set<String> names = IndexSetting.texts(wanted.path(SchemaLevel.DISCOVERED));
        if (wanted.path("auto_key_detect").asBoolean() && !names.isEmpty()) {
            names.addAll(IndexSetting.texts(live.path(SchemaLevel.DISCOVERED)));
            wanted.set(SchemaLevel.DISCOVERED, Json.tree(names));
        }
    }
}
