package io.bactrian.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Failure;
import io.bactrian.files.UserDocument.Lines;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a document from the events of either syntax, and holds the rules that both share. */
final class TreeBuilder {
    private static final int MAX_DEPTH = 64;
    private static final long MAX_COPIED = 2_000_000;

    /** A finished value. Its weight counts nodes and characters as they would be written out, without aliases. */
    record Value(JsonNode node, Lines lines, long weight, int height) {}

    private static final class Open {
        final JsonNode node;
        final Lines lines;
        final List<Value> merged = new ArrayList<>();
        long weight = 1;
        int height = 1;

        @Nullable
        String key;

        int keyLine;
        boolean merging;

        Open(JsonNode node, int line) {
            this.node = node;
            this.lines = new Lines(line, new HashMap<>());
        }
    }

    private final String name;
    private final Deque<Open> open = new ArrayDeque<>();
    private @Nullable Value root;
    private long copied;

    TreeBuilder(String name) {
        this.name = name;
    }

    void begin(JsonNode container, int line) {
        checkDepth(1, line);
        open.push(new Open(container, line));
    }

    boolean expectsKey() {
        return !open.isEmpty() && open.element().node.isObject() && open.element().key == null;
    }

    /** Names the next value. A merging key, YAML's {@code <<}, lends its members to the object instead. */
    void key(String key, boolean merging, int line) {
        Open object = open.element();
        Lines first = object.lines.inner().get(key);
        if (first != null) {
            throw new Failure(
                    "DuplicateKey",
                    name + ":" + line + ": " + pathTo(key) + " is given twice; it is also on line " + first.line()
                            + ".",
                    "Keep one of the two.");
        }
        object.key = key;
        object.keyLine = line;
        object.merging = merging;
        object.weight += key.length();
    }

    Value scalar(JsonNode node, int line) {
        return add(new Value(
                node, Lines.at(line), 1L + (node.isTextual() ? node.textValue().length() : 0), 0));
    }

    Value end() {
        Open done = open.pop();
        done.merged.forEach(source -> merge(source.node(), source.lines(), done));
        return add(new Value(done.node, done.lines, done.weight, done.height));
    }

    void copy(Value original, int line) {
        copied += original.weight();
        if (copied > MAX_COPIED) {
            throw new Failure(
                    "FileTooLarge",
                    name + ":" + line + ": the aliases expand to more than two million values and characters.",
                    "Use fewer aliases within aliases.");
        }
        checkDepth(original.height(), line);
        Lines here = new Lines(line, original.lines().inner());
        add(new Value(original.node().deepCopy(), here, original.weight(), original.height()));
    }

    UserDocument document() {
        if (root == null || root.node().isNull()) {
            throw new Failure("InvalidFile", name + " is empty.", "Save it with its content.");
        }
        return new UserDocument(name, root.node(), root.lines());
    }

    Failure malformed(int line, String problem) {
        return new Failure("InvalidFile", name + ":" + line + ": " + problem + ".", "Correct it and try again.");
    }

    private Value add(Value value) {
        Open parent = open.peek();
        if (parent == null) {
            if (root != null && !value.node().isNull()) {
                throw malformed(value.lines().line(), "a second document starts here, and there may be only one");
            }
            root = requireNonNullElse(root, value);
            return value;
        }
        parent.weight += value.weight();
        parent.height = Math.max(parent.height, value.height() + 1);
        if (parent.node instanceof ArrayNode list) {
            parent.lines.inner().put(String.valueOf(list.size()), value.lines());
            list.add(value.node());
        } else if (parent.merging) {
            parent.merged.add(value);
        } else {
            String key = requireNonNull(parent.key);
            parent.lines
                    .inner()
                    .put(key, new Lines(parent.keyLine, value.lines().inner()));
            ((ObjectNode) parent.node).set(key, value.node());
        }
        parent.key = null;
        return value;
    }

    private void merge(JsonNode source, Lines lines, Open target) {
        if (source.isArray()) {
            for (int i = 0; i < source.size(); i++) {
                merge(source.get(i), lines.inner().getOrDefault(String.valueOf(i), lines), target);
            }
        } else if (source.isObject()) {
            source.properties()
                    .forEach(member -> ((ObjectNode) target.node).putIfAbsent(member.getKey(), member.getValue()));
            lines.inner().forEach(target.lines.inner()::putIfAbsent);
        } else {
            throw malformed(lines.line(), "<< takes a mapping or a list of mappings");
        }
    }

    private void checkDepth(int height, int line) {
        if (open.size() + height > MAX_DEPTH) {
            throw malformed(line, "this is nested more than " + MAX_DEPTH + " deep");
        }
    }

    private String pathTo(String key) {
        StringBuilder path = new StringBuilder();
        open.descendingIterator()
                .forEachRemaining(level -> path.append(
                        level.node.isArray()
                                ? "[" + level.node.size() + "]"
                                : "." + requireNonNullElse(level.key, key)));
        return path.substring(path.charAt(0) == '.' ? 1 : 0);
    }
}
