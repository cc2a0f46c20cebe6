package io.bactrian.index.plan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.bactrian.core.Json;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * One known member of an index.
 *
 * @param fallback what the service assumes when it is left out
 * @param types the field types that it counts for; empty for all
 * @param kept whether the live value stays when a file does not mention it
 */
record IndexSetting(String name, Shape shape, JsonNode fallback, List<String> types, boolean kept) {

    enum Shape {
        FLAG("true or false", JsonNode::isBoolean),
        NUMBER("a whole number", JsonNode::isInt),
        TEXT("text", JsonNode::isTextual),
        /** Order and repeats mean nothing. */
        TEXTS("a list of texts", JsonNode::isArray),
        LINE("an object", JsonNode::isObject),
        FIELDS("an object of field names and their settings", JsonNode::isObject);

        private final String description;

        @SuppressWarnings("ImmutableEnumChecker") // Method references hold no state.
        private final Predicate<JsonNode> test;

        Shape(String description, Predicate<JsonNode> test) {
            this.description = description;
            this.test = test;
        }

        String description() {
            return description;
        }

        boolean fits(JsonNode value) {
            return test.test(value);
        }
    }

    static IndexSetting of(String name, Shape shape) {
        JsonNode fallback =
                switch (shape) {
                    case FLAG -> BooleanNode.FALSE;
                    case TEXT -> TextNode.valueOf("");
                    case TEXTS -> Json.array();
                    case FIELDS -> Json.object();
                    case NUMBER, LINE -> MissingNode.getInstance();
                };
        return new IndexSetting(name, shape, fallback, List.of(), false);
    }

    IndexSetting byDefault(int value) {
        return new IndexSetting(name, shape, IntNode.valueOf(value), types, kept);
    }

    IndexSetting onlyFor(String... fieldTypes) {
        return new IndexSetting(name, shape, fallback, List.of(fieldTypes), kept);
    }

    IndexSetting keptUnlessNamed() {
        return new IndexSetting(name, shape, fallback, types, true);
    }

    /** Whether it counts for the type of the field that holds it. */
    boolean appliesTo(JsonNode holder) {
        return types.isEmpty() || types.contains(holder.path("type").asText());
    }

    boolean same(JsonNode left, JsonNode right) {
        return shape == Shape.TEXTS ? texts(left).equals(texts(right)) : left.equals(right);
    }

    boolean isDefault(JsonNode value) {
        return value.isMissingNode() || value.isNull() || same(value, fallback);
    }

    static Set<String> texts(JsonNode list) {
        Set<String> texts = new LinkedHashSet<>();
        list.forEach(item -> texts.add(item.asText()));
        return texts;
    }
}
