package io.bactrian.files;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.files.Outline.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Builds an outline from the events of any syntax, and holds the rules and limits that all share. */
final class TreeBuilder {
    private static final int MAX_DEPTH = 64;
    private static final int MAX_VALUES = 500_000;
    private static final long MAX_COPIED = 2_000_000;

    /** A finished value. Its weight counts nodes and characters as they would be written out, without aliases. */
    record Value(Outline node, long weight, int height) {}

    private record Key(String name, Place place, boolean merging) {}

    private static final class Open {
        final Kind kind;
        final Place place;
        final List<Outline> children = new ArrayList<>();
        final Map<String, Place> keys = new HashMap<>();
        final List<Outline> merged = new ArrayList<>();
        long weight = 1;
        int height = 1;

        @Nullable
        Key key;

        Open(Kind kind, Place place) {
            this.kind = kind;
            this.place = place;
        }
    }

    private final Deque<Open> open = new ArrayDeque<>();
    private @Nullable Outline root;
    private @Nullable Key rootKey;
    private Place place;
    private int lastLine;
    private int values;
    private long copied;

    TreeBuilder(String fileName) {
        place = new Place(fileName, 0);
    }

    void begin(Kind kind, int line) {
        checkDepth(1, line);
        open.push(new Open(kind, at(line)));
    }

    boolean expectsKey() {
        return !open.isEmpty() && open.element().kind == Kind.MAP && open.element().key == null;
    }

    /** Names the next value. A merging key, YAML's {@code <<}, lends its members to the map instead. */
    void key(String key, boolean merging, int line) {
        Place first = merging ? null : open.element().keys.putIfAbsent(key, at(line));
        if (first != null) {
            throw new MalformedFile(
                    ErrorCode.DuplicateKey,
                    at(line),
                    pathTo(key) + " is given twice; it is also on line " + first.line() + ".",
                    "Remove one, or begin a new list item with a dash.");
        }
        name(new Key(key, at(line), merging));
    }

    /** Names the next value, with a name that may repeat. */
    void element(String name, int line) {
        name(new Key(name, at(line), false));
    }

    Value scalar(Kind kind, String text, int line, int endLine) {
        // An empty value is said to stand where the next one begins.
        reach(text.isEmpty() ? 0 : endLine);
        return add(new Outline("", kind, text, at(line), 0, List.of()), 1L + text.length(), 0);
    }

    Value end(String text, int line) {
        Open done = open.pop();
        done.merged.forEach(source -> merge(source, done));
        reach(line);
        Outline node = new Outline("", done.kind, text, done.place, 0, List.copyOf(done.children));
        return add(node, done.weight, done.height);
    }

    void copy(Value original, int line) {
        copied += original.weight();
        if (copied > MAX_COPIED) {
            throw new MalformedFile(
                    ErrorCode.FileTooLarge,
                    at(line),
                    "the aliases expand to more than two million values and characters.",
                    "Use fewer aliases within aliases.");
        }
        checkDepth(original.height(), line);
        Outline node = original.node();
        add(
                new Outline("", node.kind(), node.value(), at(line), 0, node.children()),
                original.weight(),
                original.height());
    }

    Optional<Outline> root() {
        return Optional.ofNullable(root).filter(node -> node.kind() != Kind.NULL);
    }

    MalformedFile malformed(int line, String problem, String remedy) {
        return new MalformedFile(ErrorCode.InvalidFile, at(line), Failure.sentence(problem), remedy);
    }

    private void name(Key key) {
        reach(key.place().line());
        if (open.isEmpty()) {
            rootKey = key;
        } else {
            open.element().key = key;
            open.element().weight += key.name().length();
        }
    }

    private Value add(Outline unnamed, long weight, int height) {
        if (++values > MAX_VALUES) {
            throw new MalformedFile(
                    ErrorCode.FileTooLarge,
                    unnamed.place(),
                    "a file may hold 500,000 values, and this one has more.",
                    "Check that it is the right file, or split it.");
        }
        Open parent = open.peek();
        Key key = requireNonNullElse(
                parent == null ? rootKey : parent.key, new Key(Outline.ITEM, unnamed.place(), false));
        reach(key.place().line());
        Outline node =
                new Outline(key.name(), unnamed.kind(), unnamed.value(), key.place(), lastLine, unnamed.children());
        if (parent == null) {
            setRoot(node);
        } else {
            (key.merging() ? parent.merged : parent.children).add(node);
            parent.weight += weight;
            parent.height = Math.max(parent.height, height + 1);
            parent.key = null;
        }
        return new Value(node, weight, height);
    }

    private void setRoot(Outline node) {
        if (root == null) {
            root = node;
        } else if (node.kind() != Kind.NULL) {
            throw malformed(
                    node.place().line(),
                    "a second document starts here, and a file holds one YAML document or one JSON value",
                    "Join the two, or give each a file of its own.");
        }
    }

    private void merge(Outline source, Open target) {
        switch (source.kind()) {
            case LIST -> source.children().forEach(item -> merge(item, target));
            case MAP ->
                source.children().stream()
                        .filter(member -> target.keys.putIfAbsent(member.name(), member.place()) == null)
                        .forEach(target.children::add);
            default ->
                throw malformed(source.place().line(), "<< takes a mapping or a list of mappings", "Correct it.");
        }
    }

    private void checkDepth(int height, int line) {
        if (open.size() + height > MAX_DEPTH) {
            throw malformed(line, "this is nested more than " + MAX_DEPTH + " deep", "Use fewer levels.");
        }
    }

    private void reach(int line) {
        lastLine = Math.max(lastLine, line);
    }

    /** The values of one line share its place, which keeps a long line cheap. */
    private Place at(int line) {
        if (place.line() != line) {
            place = new Place(place.file(), line);
        }
        return place;
    }

    private String pathTo(String key) {
        StringBuilder path = new StringBuilder();
        open.descendingIterator()
                .forEachRemaining(level -> path.append(
                        level.kind == Kind.LIST
                                ? "[" + level.children.size() + "]"
                                : "." + (level.key == null ? key : level.key.name())));
        return path.substring(path.charAt(0) == '.' ? 1 : 0);
    }
}
