package io.bactrian.runtime;

import io.bactrian.core.Failure;
import io.bactrian.core.Secrets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.spi.PropertyConfigurer;
import org.apache.camel.support.DefaultComponent;
import org.apache.camel.support.PropertyBindingSupport;
import org.apache.camel.tooling.model.BaseOptionModel;
import org.apache.camel.tooling.model.ComponentModel;

/**
 * Applies {@code camel.component.*} a line at a time. Camel Main would stop at the first fault, and at an unset
 * variable even when no route uses the component.
 */
final class ComponentSettings {
    private static final Pattern KEY = Pattern.compile("camel\\.component\\.(?!properties\\.)([^.]+)\\.(.+)");

    /** The variables that commands read, so that a shell set up for the sandbox or for a command serves routes too. */
    private static final Map<String, String> VARIABLES = Map.of(
            "aliyun-sls.endpoint", "SLS_ENDPOINT",
            "aliyun-sls-index.endpoint", "SLS_ENDPOINT",
            "aliyun-oss.endpoint", "OSS_ENDPOINT",
            "aliyun-dataworks.endpoint", "DATAWORKS_ENDPOINT",
            "aliyun-flink.endpoint", "FLINK_ENDPOINT",
            "hec.token", "SPLUNK_HEC_TOKEN");

    /** A setting that was left out for lack of variables. */
    record Unset(Setting setting, Set<String> variables) {
        Failure failure() {
            Failure unset = Placeholders.unset(variables);
            return new Failure(unset.code(), setting.key() + " has no value. " + unset.getMessage(), unset.remedy());
        }
    }

    private final CamelContext context;
    private final Catalog catalog;
    private final Placeholders placeholders;
    private final Map<String, List<Unset>> unsetByScheme = new HashMap<>();

    ComponentSettings(CamelContext context, Catalog catalog, Placeholders placeholders) {
        this.context = context;
        this.catalog = catalog;
        this.placeholders = placeholders;
    }

    static boolean owns(Setting setting) {
        return KEY.matcher(setting.key()).matches();
    }

    /** To be applied before the file's settings, which win. */
    static List<Setting> fromVariables(Map<String, String> environment) {
        return VARIABLES.entrySet().stream()
                .filter(variable ->
                        !environment.getOrDefault(variable.getValue(), "").isBlank())
                .map(variable -> new Setting(
                        "camel.component." + variable.getKey(),
                        "{{env:" + variable.getValue() + "}}",
                        new Place(variable.getValue(), 0)))
                .toList();
    }

    void apply(Setting setting) {
        Matcher key = KEY.matcher(setting.key());
        if (!key.matches()) {
            return;
        }
        String scheme = key.group(1);
        ComponentModel model = catalog.component(scheme);
        String name = model.getJavaType().startsWith("io.bactrian.")
                ? key.group(2).replaceFirst("^configuration\\.", "")
                : key.group(2);
        BaseOptionModel option = Catalog.find(model.getComponentOptions(), name)
                .orElseThrow(() -> Catalog.unknownOption("The component " + scheme, model.getComponentOptions(), name));
        Placeholders.Resolved value = placeholders.text(setting.value(), Map.of());
        if (!value.unset().isEmpty()) {
            unsetByScheme.computeIfAbsent(scheme, unused -> new ArrayList<>()).add(new Unset(setting, value.unset()));
            return;
        }
        if (Catalog.isSecret(option)) {
            Secrets.remember(value.text());
        }
        if (value.text().isEmpty()) {
            throw Failure.invalid(setting.key() + " is empty.", "Give it a value, or remove the line.");
        }
        Catalog.checkValue(option, value.text());
        bind(context.getComponent(scheme), option, name, value.text());
    }

    private void bind(org.apache.camel.Component component, BaseOptionModel option, String name, String value) {
        PropertyConfigurer configurer = component.getComponentPropertyConfigurer();
        // Text goes in as it is: property binding would look for placeholders and bean references in a password.
        if (!option.getType().equals("string")
                || !configurer.configure(context, component, option.getName(), value, false)) {
            PropertyBindingSupport.build()
                    .withMandatory(true)
                    .withIgnoreCase(true)
                    .withConfigurer(configurer)
                    .bind(context, component, new HashMap<>(Map.of(name, value)));
        }
    }

    List<Unset> unsetFor(String scheme) {
        return unsetByScheme.getOrDefault(scheme, List.of());
    }

    /** Without a setting, a component would fall back on other credentials or another address, so it must not run. */
    void blockIncomplete() {
        unsetByScheme.forEach((scheme, unset) -> {
            context.removeComponent(scheme);
            context.addComponent(scheme, new DefaultComponent() {
                @Override
                protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) {
                    throw unset.get(0).failure();
                }
            });
        });
    }
}
