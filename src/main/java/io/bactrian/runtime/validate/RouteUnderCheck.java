package io.bactrian.runtime.validate;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.core.Failure;
import io.bactrian.files.Outline;
import io.bactrian.files.Place;
import io.bactrian.runtime.config.Placeholders;
import io.bactrian.runtime.config.PlannedRoute;
import io.bactrian.runtime.config.StepUri;
import io.bactrian.runtime.config.Steps;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.camel.NamedNode;
import org.apache.camel.model.FromDefinition;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.util.URISupport;

/** A route's definition, and the way back from its parts to the lines that a user can change. */
public record RouteUnderCheck(PlannedRoute planned, RouteDefinition definition, Placeholders placeholders) {

    public Map<String, Object> parameters() {
        return requireNonNullElse(definition.getTemplateParameters(), Map.of());
    }

    /** The user's own text for this route: its entry, its template unless that is built in, and what all routes share. */
    public Stream<Outline> text() {
        return planned.sources().stream().flatMap(Outline::all);
    }

    Optional<Outline> ownTemplate() {
        return planned instanceof PlannedRoute.Templated templated ? templated.ownTemplate() : Optional.empty();
    }

    /** Its from and every step, however deep. */
    List<NamedNode> nodes() {
        return Stream.concat(Stream.of(definition.getInput()), Steps.under(definition).stream())
                .toList();
    }

    /** Text with its placeholders filled in, where that can be done. */
    public String resolve(String text) {
        try {
            return placeholders.text(text, parameters()).text();
        } catch (Failure e) {
            return text;
        }
    }

    /** The endpoint that a step names, with its placeholders filled in where that can be done. */
    public Optional<StepUri> uriOf(NamedNode node) {
        return Steps.uriOf(node)
                .map(written -> StepUri.parse(resolveUri(written).text(), placeholders::optionValue));
    }

    private Placeholders.Resolved resolveUri(String written) {
        try {
            return placeholders.uri(URISupport.textBlockToSingleLine(written), parameters());
        } catch (Failure e) {
            return new Placeholders.Resolved(written, Set.of());
        }
    }

    /** Where its messages come from. */
    public StepUri from() {
        return uriOf(definition.getInput()).orElseGet(() -> StepUri.parse(""));
    }

    boolean pullsLogs() {
        return from().scheme().equals("aliyun-sls");
    }

    /** The variables that its from needs and the environment does not set. */
    Set<String> unsetInFrom() {
        return resolveUri(Steps.uriOf(definition.getInput()).orElse("")).unset();
    }

    /** The routes that get what is sent to a {@code direct:} or {@code seda:} endpoint. */
    static List<RouteUnderCheck> startingFrom(StepUri target, List<RouteUnderCheck> routes) {
        return routes.stream()
                .filter(route -> target.scheme().matches("direct|seda")
                        && route.from().base().equals(target.base()))
                .toList();
    }

    /** The line that holds some text: in the step if it is there, or else anywhere in the route. */
    Place placeOfText(NamedNode node, String text) {
        return Stream.concat(outlineOf(node).stream().flatMap(Outline::all), text())
                .filter(part -> part.value().contains(text))
                .findFirst()
                .map(Outline::place)
                .orElseGet(() -> placeOf(node));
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

    /** Camel gives a from any line. */
    Optional<Outline> outlineOf(NamedNode node) {
        Stream<Outline> named = text().filter(part -> part.name().equals(node.getShortName()));
        return node instanceof FromDefinition
                ? named.findFirst()
                : named.filter(part -> part.place().file().equals(node.getLocation())
                                && part.place().line() >= node.getLineNumber())
                        .min(Comparator.comparingInt(part -> part.place().line()));
    }
}
