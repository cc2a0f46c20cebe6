package io.bactrian.files;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A JSON or YAML file that a user wrote, as a tree that knows the line of every part. Numbers are exact. A key given
 * twice, nesting deeper than 64 and aliases that multiply are refused with file and line.
 */
public final class UserDocument {
    private final String name;
    private final JsonNode root;
    private final Lines lines;

    UserDocument(String name, JsonNode root, Lines lines) {
        this.name = name;
        this.root = root;
        this.lines = lines;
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
        TreeBuilder tree = new TreeBuilder(name);
        YamlSyntax.read(text, tree);
        return tree.document();
    }

    public static UserDocument parseJson(String text, String name) {
        TreeBuilder tree = new TreeBuilder(name);
        JsonSyntax.read(text, tree);
        return tree.document();
    }

    /** A tree that came from no text, such as a message's map. Its parts have no lines. */
    public static UserDocument of(JsonNode root, String name) {
        return new UserDocument(name, root, Lines.at(0));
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
        return name;
    }

    public JsonNode root() {
        return root;
    }

    /** The whole document as a part, from which to walk down. */
    public Part top() {
        return new Part(root, "", lines);
    }

    /** Where a value starts, and its members or items by name or position. */
    record Lines(int line, Map<String, Lines> inner) {
        static Lines at(int line) {
            return new Lines(line, Map.of());
        }
    }

    /** A place in a document. It need not exist: a missing part has the line of what should hold it. */
    public static final class Part {
        private final JsonNode value;
        private final String path;
        private final Lines lines;

        private Part(JsonNode value, String path, Lines lines) {
            this.value = value;
            this.path = path;
            this.lines = lines;
        }

        /** The value here, or Jackson's missing node. */
        public JsonNode value() {
            return value;
        }

        /** As in {@code keys.status.type} or {@code nodes[2].name}; empty at the top. */
        public String path() {
            return path;
        }

        /** Counted from 1, or 0 if the document came from no text. */
        public int line() {
            return lines.line();
        }

        public boolean exists() {
            return !value.isMissingNode();
        }

        public Part get(String key) {
            return new Part(value.path(key), path.isEmpty() ? key : path + "." + key, linesOf(key));
        }

        public Part get(int position) {
            return new Part(value.path(position), path + "[" + position + "]", linesOf(String.valueOf(position)));
        }

        /** The members of an object, in the order written; none for any other value. */
        public Map<String, Part> members() {
            Map<String, Part> members = new LinkedHashMap<>();
            value.fieldNames().forEachRemaining(key -> members.put(key, get(key)));
            return members;
        }

        /** The items of a list; none for any other value. */
        public List<Part> items() {
            return IntStream.range(0, value.isArray() ? value.size() : 0)
                    .mapToObj(this::get)
                    .toList();
        }

        private Lines linesOf(String key) {
            return lines.inner().getOrDefault(key, Lines.at(line()));
        }
    }
}
