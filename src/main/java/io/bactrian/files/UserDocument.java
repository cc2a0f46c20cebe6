package io.bactrian.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * A JSON or YAML file that a user wrote, as a tree that knows the line of every part. Numbers are exact. A key given
 * twice, nesting deeper than 64, more than 500,000 values and aliases that multiply are refused with file and line.
 */
public final class UserDocument {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final JsonNode root;
    private final Outline outline;
    private final String text;

    private UserDocument(JsonNode root, Outline outline, String text) {
        this.root = root;
        this.outline = outline;
        this.text = text;
    }

    public static UserDocument read(Path file) {
        return parse(UserText.read(file), file.toString());
    }

    /** Parses JSON or YAML, as the name's ending says. Under any other name, text that opens a bracket is JSON. */
    public static UserDocument parse(String text, String name) {
        String ending = name.toLowerCase(Locale.ROOT);
        boolean bracketed =
                text.stripLeading().startsWith("{") || text.stripLeading().startsWith("[");
        if (ending.endsWith(".json") || (bracketed && !isYaml(ending))) {
            return parseJson(text, name);
        }
        return parse(text, name, YamlSyntax::read);
    }

    public static UserDocument parseJson(String text, String name) {
        return parse(text, name, JsonSyntax::read);
    }

    /** A tree that came from no text, such as a message's map. Its parts have no lines. */
    public static UserDocument of(JsonNode root, String name) {
        return new UserDocument(root, Outline.leaf("", "", new Place(name, 0)), "");
    }

    private static UserDocument parse(
            String text, String name, BiFunction<String, TreeBuilder, Optional<Outline>> syntax) {
        try {
            Outline outline = syntax.apply(text, new TreeBuilder(name))
                    .orElseThrow(
                            () -> new Failure(ErrorCode.InvalidFile, name + " is empty.", "Save it with its content."));
            return new UserDocument(toJson(outline), outline, text);
        } catch (MalformedFile e) {
            throw LookAlike.in(text)
                    .filter(found -> found.line() <= e.place().line())
                    .map(found -> e.withRemedy(found.advice()))
                    .orElse(e);
        }
    }

    private static JsonNode toJson(Outline node) {
        return switch (node.kind()) {
            case MAP -> {
                ObjectNode object = Json.object();
                node.children().forEach(member -> object.set(member.name(), toJson(member)));
                yield object;
            }
            case LIST -> {
                ArrayNode list = Json.array();
                node.children().forEach(item -> list.add(toJson(item)));
                yield list;
            }
            case TEXT -> NODES.textNode(node.value());
            case NUMBER -> number(node.value());
            case BOOLEAN -> NODES.booleanNode(Boolean.parseBoolean(node.value()));
            case NULL -> NODES.nullNode();
        };
    }

    /** The node that Jackson itself would choose, so that trees from both sources compare equal. */
    private static JsonNode number(String typed) {
        if (typed.chars().anyMatch(c -> c == '.' || c == 'e' || c == 'E')) {
            return DecimalNode.valueOf(new BigDecimal(typed));
        }
        BigInteger number = new BigInteger(typed);
        if (number.bitLength() < Integer.SIZE) {
            return NODES.numberNode(number.intValue());
        }
        return number.bitLength() < Long.SIZE ? NODES.numberNode(number.longValue()) : NODES.numberNode(number);
    }

    /** Whether a folder scan should take this file: JSON or YAML by name, and no editor's leftover. */
    public static boolean isDocument(Path file) {
        String ending = file.toString().toLowerCase(Locale.ROOT);
        return (ending.endsWith(".json") || isYaml(ending)) && !UserText.isLeftover(file);
    }

    private static boolean isYaml(String name) {
        return name.endsWith(".yaml") || name.endsWith(".yml");
    }

    public String name() {
        return outline.place().file();
    }

    public JsonNode root() {
        return root;
    }

    /** The whole document as a part, from which to walk down. */
    public Part top() {
        return new Part(root, "", outline);
    }

    Optional<LookAlike> lookAlike() {
        return LookAlike.in(text);
    }

    /** A place in a document. It need not exist: a missing part has the line of what should hold it. */
    public static final class Part {
        private final JsonNode value;
        private final String path;
        private final Outline outline;

        private Part(JsonNode value, String path, Outline outline) {
            this.value = value;
            this.path = path;
            this.outline = outline;
        }

        /** The value here, or Jackson's missing node. */
        public JsonNode value() {
            return value;
        }

        /** A scalar exactly as it was typed, such as {@code 1.10} or {@code True}; empty for anything else. */
        public String typed() {
            return line() > 0 && exists() ? outline.value() : value.asText();
        }

        /** As in {@code keys.status.type} or {@code nodes[2].name}; empty at the top. */
        public String path() {
            return path;
        }

        /** Counted from 1, or 0 if the document came from no text. */
        public int line() {
            return outline.place().line();
        }

        public boolean exists() {
            return !value.isMissingNode();
        }

        public Part get(String key) {
            return member(key, outline.child(key).orElseGet(this::absent));
        }

        public Part get(int position) {
            List<Outline> items = outline.children();
            Outline item = value.has(position) && position < items.size() ? items.get(position) : absent();
            return new Part(value.path(position), path + "[" + position + "]", item);
        }

        /** The members of an object, in the order written; none for any other value. */
        public Map<String, Part> members() {
            Map<String, Outline> written = new HashMap<>();
            outline.children().forEach(child -> written.put(child.name(), child));
            Map<String, Part> members = new LinkedHashMap<>();
            value.fieldNames()
                    .forEachRemaining(key -> members.put(key, member(key, written.getOrDefault(key, absent()))));
            return members;
        }

        /** The items of a list; none for any other value. */
        public List<Part> items() {
            return IntStream.range(0, value.isArray() ? value.size() : 0)
                    .mapToObj(this::get)
                    .toList();
        }

        private Part member(String key, Outline written) {
            return new Part(value.path(key), path.isEmpty() ? key : path + "." + key, written);
        }

        private Outline absent() {
            return Outline.leaf("", "", outline.place());
        }
    }
}
