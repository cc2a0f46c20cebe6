package io.bactrian.files;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A user's file as a tree that knows its lines, the same for YAML, JSON and XML. Internal.
 *
 * @param name the key, element or attribute; {@link #ITEM} in a list
 * @param value a scalar exactly as it was typed, or an element's text
 * @param place the line of the name
 */
public record Outline(String name, Kind kind, String value, Place place, int lastLine, List<Outline> children) {
    /** The name of an item of a list. */
    public static final String ITEM = "-";

    /** An XML element is a map whose names may repeat. */
    public enum Kind {
        MAP,
        LIST,
        TEXT,
        NUMBER,
        BOOLEAN,
        NULL
    }

    /** Empty for a file with nothing but comments. */
    public static Optional<Outline> ofYaml(String text, String fileName) {
        return YamlSyntax.read(text, new TreeBuilder(fileName));
    }

    /** The root element. An attribute becomes a child of its element. */
    public static Optional<Outline> ofXml(String text, String fileName) {
        return XmlSyntax.read(text, new TreeBuilder(fileName));
    }

    public static Outline leaf(String name, String value, Place place) {
        return new Outline(name, Kind.TEXT, value, place, place.line(), List.of());
    }

    /** This node and all below it, in the order of the file. */
    public Stream<Outline> all() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(Outline::all));
    }

    public Optional<Outline> child(String wanted) {
        return children.stream().filter(child -> child.name.equals(wanted)).findFirst();
    }

    public String valueOf(String wanted) {
        return child(wanted).map(Outline::value).orElse("");
    }

    public boolean covers(int line) {
        return place.line() <= line && line <= lastLine;
    }

    /** What it says, whatever its layout and comments. */
    public String content() {
        return name + value.length() + ":" + value
                + children.stream().map(Outline::content).collect(Collectors.joining(",", "[", "]"));
    }
}
