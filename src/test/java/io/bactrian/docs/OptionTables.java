package io.bactrian.docs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.tooling.model.BaseOptionModel;
import org.apache.camel.tooling.model.ComponentModel;
import org.apache.camel.tooling.model.JsonMapper;

/** Writes a component's options as a table, from the metadata that its annotations generate. */
final class OptionTables {
    private static final Pattern MARKED = Pattern.compile("(?s)<!-- options: (\\S+) -->.*?<!-- /options -->");
    /** Every Camel component has these, and Camel's manual describes them. */
    private static final Set<String> CAMELS_OWN = Set.of(
            "autowiredEnabled",
            "bridgeErrorHandler",
            "configuration",
            "exceptionHandler",
            "exchangePattern",
            "healthCheckConsumerEnabled",
            "healthCheckProducerEnabled",
            "lazyStartProducer");

    private OptionTables() {}

    static Stream<String> schemesIn(String page) {
        return MARKED.matcher(page).results().map(marked -> marked.group(1));
    }

    static String fill(String page) {
        return MARKED.matcher(page)
                .replaceAll(marked -> Matcher.quoteReplacement("<!-- options: " + marked.group(1) + " -->\n"
                        + table(model(marked.group(1))) + "<!-- /options -->"));
    }

    private static ComponentModel model(String scheme) {
        try (DefaultCamelContext context = new DefaultCamelContext()) {
            return JsonMapper.generateComponentModel(
                    requireNonNull(context.getComponentParameterJsonSchema(scheme), "no component " + scheme));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String table(ComponentModel model) {
        Map<String, BaseOptionModel> options = new LinkedHashMap<>();
        Stream.concat(model.getEndpointOptions().stream(), model.getComponentOptions().stream())
                .filter(option -> !CAMELS_OWN.contains(option.getName()))
                .forEach(option -> options.putIfAbsent(option.getName(), option));
        StringBuilder table = new StringBuilder("| Option | Type | Default | Description |\n|---|---|---|---|\n");
        options.values()
                .forEach(option -> table.append("| `%s`%s | %s | %s | %s |\n"
                        .formatted(
                                option.getName(),
                                where(option),
                                typeOf(option),
                                defaultOf(option),
                                option.getDescription()
                                        .replace("|", "\\|")
                                        .replace("<", "&lt;")
                                        .replace("*", "\\*"))));
        return table.toString();
    }

    private static String where(BaseOptionModel option) {
        if (option.getKind().equals("path")) {
            return " (path)";
        }
        return option.getKind().equals("property") ? " (component only)" : "";
    }

    private static String typeOf(BaseOptionModel option) {
        if (option.getEnums() != null && !option.getEnums().isEmpty()) {
            return option.getEnums().stream().map(choice -> "`" + choice + "`").collect(Collectors.joining(", "));
        }
        return option.isSecret() ? "secret" : option.getType();
    }

    private static String defaultOf(BaseOptionModel option) {
        String value = Objects.toString(option.getDefaultValue(), "");
        return option.isRequired() ? "required" : value.isEmpty() ? "" : "`" + value + "`";
    }
}
