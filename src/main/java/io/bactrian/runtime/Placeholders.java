package io.bactrian.runtime;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.core.Failure;
import io.bactrian.core.Secrets;
import io.bactrian.core.Spelling;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.component.properties.PropertiesComponent;
import org.apache.camel.spi.PropertiesFunction;
import org.apache.camel.spi.PropertiesSource;
import org.apache.camel.support.EndpointHelper;
import org.jspecify.annotations.Nullable;

/** Resolves placeholders as the running context does, but goes on past an unset variable and says which it met. */
final class Placeholders {
    /** Stands for the value of an unset variable. */
    static final String UNSET = "__unset__";

    private static final Pattern SECRET_NAME =
            Pattern.compile("(?i).*(token|secret|password|passphrase|(secret|access|api|ak)[._-]?key)([._-]?id)?");
    private static final Pattern UNKNOWN_KEY = Pattern.compile("Property with key \\[(.*?)] not found");
    // Private-use characters hide a variable's braces from Camel, which would read them as placeholders.
    private static final char OPEN = '\uE000';
    private static final char CLOSE = '\uE001';

    /** @param unset the variables that {@link #UNSET} stands for in the text */
    record Resolved(String text, Set<String> unset) {}

    private final CamelContext context;
    private final PropertiesComponent properties;
    private final Map<String, String> environment;
    private final Set<String> keys;

    Placeholders(CamelContext context, Map<String, String> environment, Map<String, Setting> settings) {
        this.context = context;
        this.environment = environment;
        keys = settings.keySet();
        properties = (PropertiesComponent) context.getPropertiesComponent();
        // Camel would fill a template's unset {{?confirm}} or {{?host}} from any variable of that name.
        properties.setEnvironmentVariableMode(PropertiesComponent.ENVIRONMENT_VARIABLES_MODE_NEVER);
        properties.addPropertiesSource(new FileSource(settings));
        properties.addPropertiesFunction(new Variables(null));
    }

    static boolean isSecret(String name) {
        return SECRET_NAME.matcher(name).matches();
    }

    static Failure unset(Collection<String> variables) {
        return new Failure(
                "UnsetVariable",
                "The environment does not set " + String.join(" or ", variables) + ".",
                "Set it before `bactrian run`; until then the routes that need it do not start.");
    }

    Resolved text(String text, Map<String, Object> templateParameters) {
        return resolve(templateParameters, () -> text.contains("{{") ? properties.parseUri(text) : text);
    }

    /** Also leaves out the options whose optional placeholders have no value. */
    Resolved uri(String uri, Map<String, Object> templateParameters) {
        return resolve(templateParameters, () -> EndpointHelper.resolveEndpointUriPropertyPlaceholders(context, uri));
    }

    private Resolved resolve(Map<String, Object> templateParameters, Supplier<@Nullable String> resolver) {
        Set<String> unset = new TreeSet<>();
        Properties local = new Properties();
        local.putAll(templateParameters);
        properties.setLocalProperties(local);
        properties.addPropertiesFunction(new Variables(unset));
        try {
            return new Resolved(
                    requireNonNullElse(resolver.get(), "").replace(OPEN, '{').replace(CLOSE, '}'), unset);
        } catch (RuntimeException e) {
            throw explain(e, templateParameters.keySet());
        } finally {
            properties.setLocalProperties(null);
            properties.addPropertiesFunction(new Variables(null));
        }
    }

    private Failure explain(RuntimeException error, Set<String> parameters) {
        String reason = Failure.reason(error);
        Matcher unknown = UNKNOWN_KEY.matcher(reason);
        if (!unknown.find()) {
            return Failure.invalid(
                    "A placeholder cannot be resolved: " + reason.replaceFirst("(?s),? from (the )?(text|input).*", "")
                            + ".",
                    "Write it as {{name}}, and give a property a name that no template parameter has.");
        }
        String key = unknown.group(1);
        return Failure.invalid(
                "Nothing sets the placeholder {{" + key + "}}.",
                Spelling.nearest(
                                key,
                                Stream.concat(keys.stream(), parameters.stream())
                                        .toList())
                        .map(near -> "Did you mean {{" + near + "}}?")
                        .orElse("Set it in the properties file, or write {{env:NAME}} for a variable."));
    }

    private record FileSource(Map<String, Setting> settings) implements PropertiesSource {
        @Override
        public String getName() {
            return "bactrian";
        }

        @Override
        public @Nullable String getProperty(String name) {
            Setting setting = settings.get(name);
            return setting == null ? null : setting.value();
        }
    }

    /** Camel's {@code env} function, which also learns secrets. Given a set, it notes unset variables there. */
    private final class Variables implements PropertiesFunction {
        private final @Nullable Set<String> unset;

        Variables(@Nullable Set<String> unset) {
            this.unset = unset;
        }

        @Override
        public String getName() {
            return "env";
        }

        @Override
        public @Nullable String apply(String remainder) {
            String[] nameAndDefault = remainder.replaceFirst("^\\?", "").split(":", 2);
            String name = nameAndDefault[0];
            String value = environment.getOrDefault(name, "").strip();
            if (!value.isEmpty()) {
                if (isSecret(name)) {
                    Secrets.remember(value);
                }
                return unset == null ? value : value.replace('{', OPEN).replace('}', CLOSE);
            }
            if (nameAndDefault.length > 1 || remainder.startsWith("?")) {
                return nameAndDefault.length > 1 ? nameAndDefault[1] : null;
            }
            if (unset == null) {
                throw unset(List.of(name));
            }
            unset.add(name);
            return UNSET;
        }
    }
}
