package io.bactrian.index.plan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes an index with a setting on each line, and a list on one. */
public final class IndexFormat {
    private static final String INDENT = "  ";
    private static final Pattern PLAIN_KEY =
            Pattern.compile("(?i)(?!(true|false|null|y|n|yes|no|on|off)$)[a-z_][\\w.-]*");
    // JSON allows these as they are, but YAML does not, or editors hide them.
    private static final Pattern UNPRINTABLE =
            Pattern.compile("[\\x{7f}-\\x{a0}\\x{2028}\\x{2029}\\x{feff}\\x{fffe}\\x{ffff}]");

    private IndexFormat() {}

    /** The service's reply as the content of a file with this name, which applies back with no change. */
    public static String forFile(String name, JsonNode reply) {
        ObjectNode index = new LiveIndex(reply, null).settings();
        // In a file an empty list would ask to forget whatever the service discovers later.
        if (index.path("line") instanceof ObjectNode line
                && line.path(SchemaLevel.DISCOVERED).isEmpty()) {
            line.remove(SchemaLevel.DISCOVERED);
        }
        dropRefused(SchemaLevel.INDEX, index);
        return name.matches("(?is).*\\.ya?ml") ? yaml(index, "") : json(index);
    }

    /** Leaves out what a file may not say: idle settings, and unknown ones that look mistyped, which an apply keeps. */
    private static void dropRefused(SchemaLevel level, JsonNode object) {
        object.properties().removeIf(member -> {
            IndexSetting setting = level.setting(member.getKey());
            return setting == null ? level.nearMiss(member.getKey()).isPresent() : !setting.appliesTo(object);
        });
        if (level == SchemaLevel.INDEX) {
            dropRefused(SchemaLevel.LINE, object.path("line"));
        }
        object.path(level == SchemaLevel.INDEX ? "keys" : "json_keys")
                .forEach(field -> dropRefused(level.fields(), field));
    }

    public static String json(JsonNode object) {
        return json(object, "") + "\n";
    }

    private static String json(JsonNode value, String indent) {
        if (!isBlock(value)) {
            return inline(value);
        }
        return value.properties().stream()
                .map(member ->
                        indent + INDENT + quoted(member.getKey()) + ": " + json(member.getValue(), indent + INDENT))
                .collect(Collectors.joining(",\n", "{\n", "\n" + indent + "}"));
    }

    private static String yaml(JsonNode object, String indent) {
        StringBuilder text = new StringBuilder();
        for (Map.Entry<String, JsonNode> member : object.properties()) {
            String key = member.getKey();
            JsonNode value = member.getValue();
            text.append(indent).append(PLAIN_KEY.matcher(key).matches() ? key : quoted(key));
            text.append(isBlock(value) ? ":\n" + yaml(value, indent + INDENT) : ": " + inline(value) + "\n");
        }
        return text.toString();
    }

    private static boolean isBlock(JsonNode value) {
        return value.isObject() && !value.isEmpty();
    }

    private static String quoted(String text) {
        return inline(TextNode.valueOf(text));
    }

    private static String inline(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().map(IndexFormat::inline).collect(Collectors.joining(", ", "[", "]"));
        }
        return UNPRINTABLE
                .matcher(value.toString())
                .replaceAll(found -> "\\\\u%04x".formatted((int) found.group().charAt(0)));
    }
}
