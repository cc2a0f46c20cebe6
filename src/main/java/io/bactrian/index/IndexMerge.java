package io.bactrian.index;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Makes the one complete index that UpdateIndex needs out of a file and the live index. It changes neither. */
record IndexMerge(Wish.Mode mode) {

    ObjectNode combine(Level level, JsonNode live, JsonNode given) {
        JsonNode base = level == Level.KEY ? withLeavesFollowing(live, given) : live;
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
        if (level == Level.LINE) {
            keepDiscoveries(live, wanted);
        }
        return wanted;
    }

    private JsonNode value(Level level, String name, JsonNode live, JsonNode given) {
        Setting setting = level.setting(name);
        if (setting != null && setting.shape() == Setting.Shape.LINE) {
            return combine(Level.LINE, live, given);
        }
        if (setting != null && setting.shape() == Setting.Shape.FIELDS) {
            JsonNode start = mode == Wish.Mode.MERGE ? live : Json.object();
            return overlay(start, given, (field, value) -> combine(level.fields(), live.path(field), value));
        }
        return patch(live, given);
    }

    private boolean stays(@Nullable Setting setting, JsonNode typed) {
        if (setting == null) {
            return true;
        }
        return switch (mode) {
            case MERGE -> setting.appliesTo(typed);
            case WHOLE -> setting.kept();
            case RESTORE -> setting.name().equals(Level.DISCOVERED);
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
        Set<String> tokens = Setting.texts(live.path("token"));
        if (!given.has("token") || Setting.texts(given.path("token")).equals(tokens)) {
            return live;
        }
        JsonNode copy = live.deepCopy();
        for (JsonNode leaf : copy.path("json_keys")) {
            if (leaf instanceof ObjectNode object
                    && Setting.texts(leaf.path("token")).equals(tokens)) {
                object.remove("token");
            }
        }
        return copy;
    }

    /** While the service is discovering fields, a file's list of them is merely older than the live one. */
    private static void keepDiscoveries(JsonNode live, ObjectNode wanted) {
        Set<String> names = Setting.texts(wanted.path(Level.DISCOVERED));
        if (wanted.path("auto_key_detect").asBoolean() && !names.isEmpty()) {
            names.addAll(Setting.texts(live.path(Level.DISCOVERED)));
            wanted.set(Level.DISCOVERED, Json.tree(names));
        }
    }
}
