package io.bactrian.docs;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Durations;
import io.bactrian.files.UserDocument;
import io.bactrian.runtime.Bundled;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.tooling.model.BaseOptionModel;

/** A parameter of a built-in template, and the endpoint options that the template gives it to. */
record TemplateParameter(JsonNode template, JsonNode declaration) {

    static List<TemplateParameter> all() {
        return Bundled.filesUnder("routes").stream()
                .flatMap(file -> UserDocument.read(Path.of("src/main/resources/routes", file.name()))
                        .root()
                        .valueStream())
                .map(entry -> entry.path("routeTemplate"))
                .flatMap(template -> template.path("parameters")
                        .valueStream()
                        .map(parameter -> new TemplateParameter(template, parameter)))
                .toList();
    }

    static String reference() {
        List<TemplateParameter> all = all();
        StringBuilder text = new StringBuilder();
        for (JsonNode template :
                all.stream().map(TemplateParameter::template).distinct().toList()) {
            List<TemplateParameter> own = all.stream()
                    .filter(parameter -> parameter.template.equals(template) && !parameter.isAlias())
                    .toList();
            List<String> rows = own.stream()
                    .filter(parameter -> !OptionTables.SHARED.contains(parameter.name()))
                    .map(parameter -> Table.row(
                            Table.code(parameter.name())
                                    + parameter
                                            .alias()
                                            .map(alias -> ", " + Table.code(alias.name()))
                                            .orElse(""),
                            parameter.shownDefault(),
                            Table.plain(parameter.description())))
                    .toList();
            text.append("\n## `" + template.path("id").asText() + "`\n\n"
                            + Table.plain(template.path("description").asText()) + "\n\n")
                    .append(Table.of(rows, "Parameter", "Default", "Description"));
            own.stream()
                    .map(TemplateParameter::name)
                    .filter(OptionTables.SHARED::contains)
                    .map(Table::code)
                    .reduce((first, next) -> first + ", " + next)
                    .ifPresent(shared ->
                            text.append("\nIt also takes these [shared options](options.md): " + shared + ".\n"));
        }
        return text.toString();
    }

    String name() {
        return declaration.path("name").asText();
    }

    String description() {
        return declaration.path("description").asText();
    }

    Optional<String> ownDefault() {
        return Optional.ofNullable(alias().orElse(this).declaration.get("defaultValue"))
                .map(JsonNode::asText);
    }

    /** The parameter that its default refers to, which is its earlier name. */
    private Optional<TemplateParameter> alias() {
        String usual = declaration.path("defaultValue").asText();
        return siblings()
                .filter(other -> usual.startsWith("{{")
                        && other.placeholder().matcher(usual).lookingAt())
                .findFirst();
    }

    private boolean isAlias() {
        return siblings().anyMatch(other -> other.alias().equals(Optional.of(this)));
    }

    private Stream<TemplateParameter> siblings() {
        return template.path("parameters").valueStream().map(other -> new TemplateParameter(template, other));
    }

    /** Whether a value for it changes the route at all. */
    boolean isUsed() {
        return placeholder().matcher(template.toString()).find();
    }

    /** The options, of our own components, whose value it is. */
    List<BaseOptionModel> options() {
        List<BaseOptionModel> options = new ArrayList<>();
        List<JsonNode> endpoints = new ArrayList<>();
        collectEndpoints(template.path("route"), endpoints);
        for (JsonNode endpoint : endpoints) {
            String scheme = endpoint.path("uri").asText().split(":", 2)[0];
            Map<String, BaseOptionModel> known = OptionTables.options(scheme);
            endpoint.path("parameters").forEachEntry((option, value) -> {
                if (!known.isEmpty() && placeholder().matcher(value.asText()).find()) {
                    options.add(Objects.requireNonNull(known.get(option), () -> scheme + " has no option " + option));
                }
            });
        }
        return options;
    }

    /** The default of its option, as a person would write it. */
    Optional<String> optionsDefault() {
        return options().stream()
                .filter(option ->
                        !Objects.toString(option.getDefaultValue(), "").isEmpty())
                .map(option -> option.getType().equals("duration")
                        ? Durations.format(
                                Durations.parse(option.getDefaultValue().toString()))
                        : option.getDefaultValue().toString())
                .findFirst();
    }

    private String shownDefault() {
        if (ownDefault().isEmpty() && declaration.path("required").asBoolean(alias().isEmpty())) {
            return "required";
        }
        return Table.code(ownDefault().or(this::optionsDefault).orElse(""));
    }

    private Pattern placeholder() {
        return Pattern.compile("\\{\\{\\??" + name() + "[:}]");
    }

    private static void collectEndpoints(JsonNode node, List<JsonNode> endpoints) {
        if (node.has("uri")) {
            endpoints.add(node);
        }
        node.forEach(child -> collectEndpoints(child, endpoints));
    }

    @Override
    public String toString() {
        return template.path("id").asText() + " " + name();
    }
}
