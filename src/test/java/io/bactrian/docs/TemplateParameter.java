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
            List<String> rows = all.stream()
                    .filter(parameter -> parameter.template.equals(template))
                    .map(parameter -> Table.row(
                            Table.code(parameter.name()),
                            parameter.shownDefault(),
                            Table.plain(parameter.description())))
                    .toList();
            text.append("\n## `" + template.path("id").asText() + "`\n\n"
                            + Table.plain(template.path("description").asText()) + "\n\n")
                    .append(Table.of(rows, "Parameter", "Default", "Description"));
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
        return alias().isPresent()
                ? alias().get().ownDefault()
                : Optional.ofNullable(declaration.get("defaultValue")).map(JsonNode::asText);
    }

    /** The parameter that is another name for this one. */
    private Optional<TemplateParameter> alias() {
        return siblings().filter(other -> other.isAliasOf(this)).findFirst();
    }

    private boolean isAliasOf(TemplateParameter other) {
        return placeholder()
                .matcher(other.declaration.path("defaultValue").asText())
                .find();
    }

    private Stream<TemplateParameter> siblings() {
        return template.path("parameters").valueStream().map(other -> new TemplateParameter(template, other));
    }

    /** Whether a value for it changes the route at all. */
    boolean isUsed() {
        return placeholder().matcher(template.path("route").toString()).find()
                || siblings().anyMatch(this::isAliasOf);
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
        if (siblings().anyMatch(this::isAliasOf)) {
            return "";
        }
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
