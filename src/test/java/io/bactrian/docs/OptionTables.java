package io.bactrian.docs;

import static java.util.Objects.requireNonNull;

import io.bactrian.cloud.CloudConfiguration;
import io.bactrian.job.JobConfiguration;
import io.bactrian.runtime.Bundled;
import io.bactrian.runtime.SourceFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.spi.UriParam;
import org.apache.camel.tooling.model.BaseOptionModel;
import org.apache.camel.tooling.model.ComponentModel;
import org.apache.camel.tooling.model.JsonMapper;

/** Writes components' options and headers as tables, from the metadata that their annotations generate. */
final class OptionTables {
    private static final Path SHARED_PAGE = Path.of("docs/reference/options.md");
    private static final Map<String, ComponentModel> MODELS = models();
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

    static final Set<String> SHARED = Stream.of(CloudConfiguration.class, JobConfiguration.class)
            .flatMap(type -> Stream.of(type.getDeclaredFields()))
            .filter(field -> field.isAnnotationPresent(UriParam.class))
            .map(field -> field.getName())
            .collect(Collectors.toSet());

    private OptionTables() {}

    static Set<String> schemes() {
        return MODELS.keySet();
    }

    /** A component's options by name. A scheme that is not ours has none. */
    static Map<String, BaseOptionModel> options(String scheme) {
        Map<String, BaseOptionModel> options = new LinkedHashMap<>();
        Stream.ofNullable(MODELS.get(scheme))
                .flatMap(model ->
                        Stream.concat(model.getEndpointOptions().stream(), model.getComponentOptions().stream()))
                .filter(option -> !CAMELS_OWN.contains(option.getName()))
                .forEach(option -> options.putIfAbsent(option.getName(), option));
        return options;
    }

    /** A component's own options, and a link to those that it shares. */
    static String of(String scheme, Page page) {
        requireNonNull(MODELS.get(scheme), "no component " + scheme);
        if (!scheme.startsWith("aliyun-")) {
            return table(scheme, option -> true);
        }
        return table(scheme, option -> !SHARED.contains(option.getName()))
                + "\nIt also has the [shared options]("
                + page.file().getParent().relativize(SHARED_PAGE)
                + "): the address, credentials, certificates and the proxy.\n";
    }

    static String shared() {
        return table("aliyun-oss", option -> SHARED.contains(option.getName()));
    }

    static String headers() {
        StringBuilder text = new StringBuilder();
        MODELS.forEach((scheme, model) -> {
            List<String> rows = model.getEndpointHeaders().stream()
                    .map(header -> Table.row(
                            Table.code(header.getName()),
                            header.getJavaType().replaceFirst("io\\.bactrian\\..*", "String"),
                            Table.plain(header.getDescription())))
                    .toList();
            if (!rows.isEmpty()) {
                text.append("\n## `" + scheme + ":`\n\n" + Table.of(rows, "Header", "Type", "Description"));
            }
        });
        return text.toString();
    }

    private static Map<String, ComponentModel> models() {
        Map<String, ComponentModel> models = new LinkedHashMap<>();
        try (DefaultCamelContext context = new DefaultCamelContext()) {
            for (SourceFile scheme : Bundled.filesUnder("META-INF/services/org/apache/camel/component")) {
                models.put(
                        scheme.name(),
                        JsonMapper.generateComponentModel(context.getComponentParameterJsonSchema(scheme.name())));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return models;
    }

    private static String table(String scheme, Predicate<BaseOptionModel> wanted) {
        return Table.of(
                options(scheme).values().stream()
                        .filter(wanted)
                        .map(option -> Table.row(
                                Table.code(option.getName()) + where(option),
                                typeOf(option),
                                option.isRequired()
                                        ? "required"
                                        : Table.code(Objects.toString(option.getDefaultValue(), "")),
                                Table.plain(option.getDescription())))
                        .toList(),
                "Option",
                "Type",
                "Default",
                "Description");
    }

    private static String where(BaseOptionModel option) {
        if (option.getKind().equals("path")) {
            return " (path)";
        }
        return option.getKind().equals("property") ? " (component only)" : "";
    }

    private static String typeOf(BaseOptionModel option) {
        if (option.getEnums() != null && !option.getEnums().isEmpty()) {
            return option.getEnums().stream().map(Table::code).collect(Collectors.joining(", "));
        }
        return option.isSecret() ? "secret" : option.getType();
    }
}
