package io.bactrian.sandbox.sls;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.bactrian.core.Json;
import io.bactrian.sandbox.Refusal;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the service demands of an index, and what it fills in. Settings that it has no rule for are kept. */
final class IndexRules {
    private final boolean queryOnly;

    private IndexRules(boolean queryOnly) {
        this.queryOnly = queryOnly;
    }

    /** The index as it is stored, with its members in name order. */
    static ObjectNode accept(JsonNode sent, boolean queryOnly) {
        ObjectNode index = sorted(sent, "index");
        check(index, JsonNode::isBoolean, "scan_index", "log_reduce");
        check(index, IndexRules::isTexts, "log_reduce_white_list", "log_reduce_black_list");
        check(index, value -> value.isInt() && value.intValue() >= 64 && value.intValue() <= 16_384, "max_text_len");
        require(
                index.has("line")
                        || !index.path("keys").isEmpty()
                        || index.path("scan_index").asBoolean(),
                "line or keys");
        if (index.has("line")) {
            index.set("line", line(index.path("line")));
        }
        if (index.has("keys")) {
            index.set("keys", new IndexRules(queryOnly).fields(index.path("keys"), null));
        }
        return index;
    }

    private static ObjectNode line(JsonNode sent) {
        ObjectNode line = sorted(sent, "line");
        require(isTexts(line.path("token")), "token");
        check(line, IndexRules::isTexts, "include_keys", "exclude_keys", "auto_text_keys");
        check(line, JsonNode::isBoolean, "auto_key_detect");
        require(
                line.path("include_keys").isEmpty() || line.path("exclude_keys").isEmpty(),
                "include_keys or exclude_keys");
        return withWordSettings(line);
    }

    private ObjectNode fields(JsonNode sent, @Nullable ObjectNode parent) {
        ObjectNode fields = sorted(sent, "keys");
        for (Map.Entry<String, JsonNode> field : fields.properties()) {
            require(!field.getKey().isEmpty(), "key name");
            field.setValue(field(sorted(field.getValue(), field.getKey()), parent));
        }
        return fields;
    }

    private ObjectNode field(ObjectNode field, @Nullable ObjectNode parent) {
        String type = field.path("type").asText();
        require(type.matches(parent == null ? "text|long|double|json" : "text|long|double"), "type");
        check(field, JsonNode::isBoolean, "doc_value", "index_all", "caseSensitive", "chn");
        check(field, JsonNode::isTextual, "alias");
        check(field, JsonNode::isInt, "max_depth");
        check(field, IndexRules::isTexts, "token");
        require(type.equals("json") || field.path("json_keys").isEmpty(), "json_keys");
        if (queryOnly && field.path("doc_value").asBoolean()) {
            throw new Refusal(400, "ParameterInvalid", "a logstore of query mode does not support doc_value");
        }
        field.putIfAbsent("alias", TextNode.valueOf(""));
        if (type.equals("text") && parent != null && parent.has("token")) {
            field.putIfAbsent("token", parent.path("token").deepCopy());
        }
        if (type.equals("json")) {
            field.set("json_keys", fields(field.has("json_keys") ? field.path("json_keys") : Json.object(), field));
        }
        return type.matches("text|json") ? withWordSettings(field) : field;
    }

    private static ObjectNode withWordSettings(ObjectNode holder) {
        check(holder, JsonNode::isBoolean, "caseSensitive", "chn");
        holder.putIfAbsent("caseSensitive", BooleanNode.FALSE);
        holder.putIfAbsent("chn", BooleanNode.FALSE);
        return holder;
    }

    private static ObjectNode sorted(JsonNode object, String name) {
        require(object.isObject(), name);
        Map<String, JsonNode> members = new TreeMap<>();
        object.properties()
                .forEach(
                        member -> members.put(member.getKey(), member.getValue().deepCopy()));
        return new ObjectNode(JsonNodeFactory.instance, members);
    }

    private static boolean isTexts(JsonNode list) {
        return list.isArray() && list.valueStream().allMatch(JsonNode::isTextual);
    }

    private static void check(JsonNode holder, Predicate<JsonNode> rule, String... optional) {
        for (String name : optional) {
            require(!holder.has(name) || rule.test(holder.path(name)), name);
        }
    }

    static void require(boolean holds, String field) {
        if (!holds) {
            throw new Refusal(400, "IndexInfoInvalid", "required field " + field + " is lacking or of error format");
        }
    }
}
