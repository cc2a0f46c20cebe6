package io.bactrian.rules.file;

import io.bactrian.core.Failure;
import io.bactrian.files.Faults;
import io.bactrian.files.UserDocument.Part;
import io.bactrian.rules.engine.FieldPath;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Reads the values of a rule file. It notes each fault and reads on, so that the author hears of all at once. */
final class PartReader {
    final Faults faults;
    private final Map<String, FieldPath> paths = new HashMap<>();

    PartReader(Faults faults) {
        this.faults = faults;
    }

    /** Whether the part is a map with something in it. */
    boolean isMap(Part part, String example) {
        boolean map = part.value().isObject() && !part.value().isEmpty();
        if (!map) {
            faults.add(part, "give a map, such as " + example + ".");
        }
        return map;
    }

    /** A scalar exactly as it was typed. */
    Optional<String> text(Part part) {
        if (!part.exists()) {
            faults.add(part, "this is missing.");
        } else if (part.value().isContainerNode()) {
            faults.add(part, "give one text. Put quotes around text that starts with [ or {.");
        } else if (part.value().isNull() && part.typed().isEmpty()) {
            faults.add(part, "give a value. Write \"\" for empty text.");
        } else {
            return Optional.of(part.typed());
        }
        return Optional.empty();
    }

    /** What the text of a part stands for. The reader throws a {@link Failure} to refuse it. */
    <T> Optional<T> one(Part part, Function<String, T> reader) {
        return text(part).flatMap(text -> check(part, text, reader));
    }

    <T> Optional<T> optional(Part part, Function<String, T> reader) {
        return part.exists() ? one(part, reader) : Optional.empty();
    }

    /** The items of a list. One text counts as a list of it. */
    <T> List<T> many(Part part, Function<String, T> reader) {
        if (part.value().isArray() && part.value().isEmpty()) {
            faults.add(part, "the list is empty.");
        }
        return (part.value().isArray() ? part.items() : List.of(part))
                .stream().flatMap(item -> one(item, reader).stream()).toList();
    }

    <T> Optional<T> check(Part part, String text, Function<String, T> reader) {
        try {
            return Optional.of(reader.apply(text));
        } catch (Failure e) {
            faults.add(part, e.explain());
            return Optional.empty();
        }
    }

    /** Equal paths are one object, which lets neighbouring rules share a search. */
    FieldPath path(String text) {
        return paths.computeIfAbsent(text, FieldPath::new);
    }

    static boolean truth(String text) {
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw Failure.invalid("this is neither true nor false.", "Write one of them.");
        }
        return Boolean.parseBoolean(text);
    }

    static String notBlank(String text) {
        if (text.isBlank()) {
            throw Failure.invalid("this is empty.", "Give a name, or leave the key out.");
        }
        return text;
    }
}
