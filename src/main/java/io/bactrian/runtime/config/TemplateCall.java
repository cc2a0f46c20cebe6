package io.bactrian.runtime.config;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.core.Spelling;
import io.bactrian.files.Outline;
import io.bactrian.files.Place;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.model.RouteTemplateDefinition;
import org.apache.camel.model.RouteTemplateParameterDefinition;
import org.apache.camel.model.TemplatedRouteDefinition;
import org.apache.camel.model.TemplatedRouteParameterDefinition;
import org.apache.camel.util.StringHelper;

/** A request for a route from a template, written as a {@code templatedRoute} or as properties. */
public record TemplateCall(TemplatedRouteDefinition definition, Outline entry) {
    private static final Pattern KEY = Pattern.compile("camel\\.route(?:T|-t)emplate\\[([^]]+)]\\.(.+)");

    public static boolean owns(Setting setting) {
        return KEY.matcher(setting.key()).matches();
    }

    static List<TemplateCall> fromProperties(Collection<Setting> settings) {
        Map<String, List<Outline>> byRoute = new LinkedHashMap<>();
        for (Setting setting : settings) {
            Matcher key = KEY.matcher(setting.key());
            if (key.matches()) {
                byRoute.computeIfAbsent(key.group(1), id -> new ArrayList<>())
                        .add(Outline.leaf(
                                StringHelper.dashToCamelCase(key.group(2)), setting.value(), setting.place()));
            }
        }
        return byRoute.entrySet().stream()
                .map(route -> fromLines(route.getKey(), route.getValue()))
                .toList();
    }

    private static TemplateCall fromLines(String routeId, List<Outline> lines) {
        TemplatedRouteDefinition definition = new TemplatedRouteDefinition();
        definition.setRouteId(routeId);
        for (Outline line : lines) {
            switch (line.name()) {
                case "templateId" -> definition.setRouteTemplateRef(line.value());
                case "routeId" -> definition.setRouteId(line.value());
                default -> definition.parameter(line.name(), line.value());
            }
        }
        return new TemplateCall(
                definition,
                new Outline(routeId, Outline.Kind.MAP, "", lines.get(0).place(), 0, lines));
    }

    public String templateId() {
        return requireNonNullElse(definition.getRouteTemplateRef(), "");
    }

    /** The line that gives a parameter. */
    public Optional<Outline> parameter(String name) {
        return entry.all()
                .skip(1)
                .filter(node -> node.name().equals(name) || node.valueOf("name").equals(name))
                .reduce((first, last) -> last);
    }

    /** Camel takes any parameter, so a misspelt one would leave its default in force. */
    void check(Map<String, RouteTemplateDefinition> templates, Problems problems) {
        RouteTemplateDefinition template = templates.get(templateId());
        if (template == null) {
            problems.error(
                    entry.all()
                            .filter(node ->
                                    !node.value().isEmpty() && node.value().equals(templateId()))
                            .findFirst()
                            .orElse(entry)
                            .place(),
                    templateId().isEmpty()
                            ? "This names no template: a file needs routeTemplateRef, and properties need templateId."
                            : "There is no template \"" + templateId() + "\".",
                    Spelling.suggest(templateId(), templates.keySet()));
            return;
        }
        List<RouteTemplateParameterDefinition> declared =
                requireNonNullElse(template.getTemplateParameters(), List.of());
        List<String> names = declared.stream()
                .map(parameter -> StringHelper.dashToCamelCase(parameter.getName()))
                .toList();
        Set<String> given = new HashSet<>();
        for (TemplatedRouteParameterDefinition parameter :
                requireNonNullElse(definition.getParameters(), List.<TemplatedRouteParameterDefinition>of())) {
            String written = requireNonNullElse(parameter.getName(), "");
            String name = StringHelper.dashToCamelCase(written);
            Place place = parameter(written).orElse(entry).place();
            if (!names.contains(name)) {
                problems.error(
                        place,
                        "The template " + templateId() + " has no parameter \"" + written + "\".",
                        remedyFor(name, names));
                Spelling.nearest(name, names).ifPresent(given::add);
            } else if (!given.add(name) && isRepeated(written)) {
                problems.error(place, "The parameter " + name + " is given twice.", "Remove one.");
            } else if (parameter.getValue() == null) {
                problems.error(place, "The parameter " + name + " has no value.", "Give it one, or remove it.");
            }
        }
        declared.forEach(wanted -> checkGiven(template, wanted, names, given, problems));
    }

    /** A parameter whose default is another parameter is a second name for it. */
    private void checkGiven(
            RouteTemplateDefinition template,
            RouteTemplateParameterDefinition wanted,
            List<String> names,
            Set<String> given,
            Problems problems) {
        String name = StringHelper.dashToCamelCase(wanted.getName());
        String usual = requireNonNullElse(wanted.getDefaultValue(), "");
        Optional<String> alias =
                TemplateValues.aliasIn(usual).filter(other -> names.contains(other) && !other.equals(name));
        boolean aliasGiven = alias.filter(given::contains).isPresent();
        boolean needed = alias.isPresent()
                ? Boolean.TRUE.equals(wanted.getRequired()) && usual.startsWith("{{?")
                : wanted.isRequired() && wanted.getDefaultValue() == null;
        if (needed && !given.contains(name) && !aliasGiven) {
            problems.error(
                    entry.place(),
                    "The template " + templateId() + " needs the parameter " + wanted.getName() + ".",
                    requireNonNullElse(wanted.getDescription(), "Add it.").strip());
        } else if (given.contains(name) && aliasGiven && TemplateValues.isBuiltIn(template)) {
            problems.error(
                    parameter(alias.get()).orElse(entry).place(),
                    name + " and " + alias.get() + " are two names of one parameter.",
                    "Remove " + alias.get() + ".");
        }
    }

    private boolean isRepeated(String name) {
        return definition.getParameters().stream()
                        .filter(parameter -> name.equals(parameter.getName()))
                        .count()
                > 1;
    }

    private static String remedyFor(String name, List<String> names) {
        return Placeholders.isSecret(name)
                ? "A secret does not belong in a route. Set it on the component, as camel.component.<scheme>." + name
                        + "={{env:NAME}}."
                : Spelling.suggest(name, names);
    }
}
