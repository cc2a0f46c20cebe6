package io.bactrian.runtime;

import io.bactrian.core.Failure;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The shape of a route file with its line numbers, the same for YAML and XML. Camel's own model keeps too few. */
record Outline(String name, String value, Place place, int lastLine, List<Outline> children) {
    /** The name of an item of a YAML list. */
    static final String ITEM = "-";

    static final int MAX_DEPTH = 64;

    /** A file that has no shape. */
    static final class Malformed extends Failure {
        private static final long serialVersionUID = 1L;

        private final int line;

        Malformed(int line, String message, String remedy) {
            super("InvalidSyntax", message, remedy);
            this.line = line;
        }

        static Malformed tooDeep(int line) {
            return new Malformed(
                    line, "This is nested more than " + MAX_DEPTH + " deep.", "Move some steps to a direct: route.");
        }

        int line() {
            return line;
        }
    }

    /** The top-level entries of a file, such as its routes. */
    static List<Outline> entriesOf(SourceFile file) {
        return file.isXml() ? XmlOutline.entries(file) : YamlOutline.entries(file);
    }

    static Outline leaf(String name, String value, Place place) {
        return new Outline(name, value, place, place.line(), List.of());
    }

    /** This node and all below it, in the order of the file. */
    Stream<Outline> all() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(Outline::all));
    }

    Optional<Outline> child(String wanted) {
        return children.stream().filter(child -> child.name.equals(wanted)).findFirst();
    }

    String valueOf(String wanted) {
        return child(wanted).map(Outline::value).orElse("");
    }

    boolean covers(int line) {
        return place.line() <= line && line <= lastLine;
    }

    /** What it says, whatever its layout and comments. */
    String content() {
        return name + value.length() + ":" + value
                + children.stream().map(Outline::content).collect(Collectors.joining(",", "[", "]"));
    }
}
