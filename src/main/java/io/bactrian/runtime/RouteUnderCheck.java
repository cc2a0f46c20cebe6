package io.bactrian.runtime;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.core.Failure;
import io.bactrian.files.Outline;
import io.bactrian.files.Place;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.camel.NamedNode;
import org.apache.camel.model.EndpointRequiredDefinition;
import org.apache.camel.model.FromDefinition;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.ToDynamicDefinition;
import org.apache.camel.model.TryDefinition;

/** A route's definition, and the way back from its parts to the lines that a user can change. */
record RouteUnderCheck(PlannedRoute planned, RouteDefinition definition) {

    Map<String, Object> parameters() {
        return requireNonNullElse(definition.getTemplateParameters(), Map.of());
    }

    /** The user's own text for this route: its entry, its template unless that is built in, and what all routes share. */
    Stream<Outline> text() {
        return planned.sources().stream().flatMap(Outline::all);
    }

    Optional<Outline> ownTemplate() {
        return planned instanceof PlannedRoute.Templated templated ? templated.ownTemplate() : Optional.empty();
    }

    /** Its from and every step, however deep. */
    List<NamedNode> nodes() {
        return Stream.concat(Stream.of(definition.getInput()), nodesUnder(definition).stream())
                .toList();
    }

    static List<NamedNode> nodesUnder(ProcessorDefinition<?> parent) {
        return ProcessorDefinitionHelper.filterTypeInOutputs(parent.getOutputs(), NamedNode.class).stream()
                .flatMap(node -> Stream.concat(
                        Stream.of(node),
                        node instanceof TryDefinition attempt ? attempt.getCatchClauses().stream() : Stream.empty()))
                .distinct()
                .toList();
    }

    static Optional<String> uriOf(NamedNode node) {
        if (node instanceof ToDynamicDefinition dynamic) {
            return Optional.ofNullable(dynamic.getUri());
        }
        return node instanceof EndpointRequiredDefinition fixed
                ? Optional.ofNullable(fixed.getEndpointUri())
                : Optional.empty();
    }

    /** A step's URI with its placeholders filled in where that can be done. Empty for a step that has none. */
    String resolvedUriOf(NamedNode node, Placeholders placeholders) {
        String written = uriOf(node).orElse("");
        try {
            return placeholders.uri(written, parameters()).text();
        } catch (Failure e) {
            return written;
        }
    }

    /** Where its messages come from, such as {@code direct:parse}. */
    String from(Placeholders placeholders) {
        return withoutOptions(resolvedUriOf(definition.getInput(), placeholders));
    }

    static String withoutOptions(String uri) {
        return uri.replaceFirst("(?s)\\?.*", "").replace("://", ":");
    }

    /** The line of a step, or of the route's entry when the step is in a built-in template. */
    Place placeOf(NamedNode node) {
        return outlineOf(node)
                .map(step -> step.child("uri").orElse(step))
                .orElse(planned.entry())
                .place();
    }

    /** The line that sets an endpoint's option: a template's parameter if there is one, or else in the step. */
    Place placeOf(NamedNode node, String option) {
        Optional<Outline> parameter = planned instanceof PlannedRoute.Templated templated
                ? templated.call().parameter(option)
                : Optional.empty();
        return parameter
                .or(() -> outlineOf(node)
                        .flatMap(step -> step.all()
                                .filter(part -> part.name().equals(option)
                                        || part.value().contains(option + "="))
                                .findFirst()))
                .map(Outline::place)
                .orElseGet(() -> placeOf(node));
    }

    /** The line whose value a message quotes. */
    Optional<Place> placeQuotedIn(String message) {
        return text().filter(part -> !part.value().isEmpty()
                        && !part.name().equals("name")
                        && message.contains("\"" + part.value() + "\""))
                .map(Outline::place)
                .findFirst();
    }

    /** Camel gives a YAML step the line of its key or, written on one line, the line before; and a from any line. */
    private Optional<Outline> outlineOf(NamedNode node) {
        Stream<Outline> named = text().filter(part -> part.name().equals(node.getShortName()));
        return node instanceof FromDefinition
                ? named.findFirst()
                : named.filter(part -> part.place().file().equals(node.getLocation())
                                && part.place().line() >= node.getLineNumber())
                        .min(Comparator.comparingInt(part -> part.place().line()));
    }
}
