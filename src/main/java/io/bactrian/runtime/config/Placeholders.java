package io.bactrian.runtime.config;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Secrets;
import io.bactrian.core.Spelling;
import io.bactrian.files.UserText;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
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
public final class Placeholders {
    /** Stands for the value of an unset variable. */
    public static final String UNSET = "__unset__";

    private static final Pattern SECRET_NAME =
            Pattern.compile("(?i).*(token|secret|password|passphrase|(secret|access|api|ak)[._-]?key)([._-]?id)?");
    private static final Pattern UNKNOWN_KEY = Pattern.compile("Property with key \\[(.*?)] not found");
    private static final Pattern EXPRESSION = Pattern.compile("\\$\\{[^}]*}");
    /** Camel reads these as a property with a default value. */
    private static final Pattern NO_SOURCE = Pattern.compile(
            "\\{\\{(?!env:|file:)((?i)env|evn|environment|file|classpath|secrets?|vault|hashicorp|kms|aws|gcp|azure):");

    private static final String FILE = "file:";
    // Private-use characters hide a variable's braces from Camel, which would read them as placeholders.
    private static final char OPEN = '\uE000';
    private static final char CLOSE = '\uE001';

    /** @param unset the variables that {@link #UNSET} stands for in the text */
    public record Resolved(String text, Set<String> unset) {}

    /** A placeholder that nothing sets. */
    public static final class Unknown extends Failure {
        private static final long serialVersionUID = 1L;

        Unknown(String key, String remedy) {
            super(ErrorCode.InvalidParameter, "Nothing sets the placeholder {{" + key + "}}.", remedy);
        }
    }

    /** A resolution of ours that is under way. On any other thread a route may be resolving, and must not go on. */
    private record Inquiry(Thread thread, Set<String> unset) {}

    private final CamelContext context;
    private final PropertiesComponent properties;
    private final Map<String, String> environment;
    private final Map<String, Setting> settings;
    private final Set<String> keys;
    private volatile @Nullable Inquiry inquiry;

    Placeholders(CamelContext context, Map<String, String> environment, Map<String, Setting> settings) {
        this.context = context;
        this.environment = environment;
        this.settings = settings;
        keys = settings.keySet();
        properties = (PropertiesComponent) context.getPropertiesComponent();
        // Camel would fill a template's unset {{?confirm}} or {{?host}} from any variable of that name.
        properties.setEnvironmentVariableMode(PropertiesComponent.ENVIRONMENT_VARIABLES_MODE_NEVER);
        properties.addPropertiesSource(new FileSource(settings));
        properties.addPropertiesFunction(new Variables());
        properties.addPropertiesFunction(new FileContents());
    }

    /** The first <code>${...}</code> in a text. */
    public static Optional<String> expressionIn(String text) {
        return EXPRESSION.matcher(text).results().map(MatchResult::group).findFirst();
    }

    /** A placeholder that looks as if it fetched a value, and only gives the text after its colon. */
    public Optional<Failure> mistakenSource(String text, Map<String, Object> templateParameters) {
        return NO_SOURCE
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .filter(name -> !keys.contains(name)
                        && !templateParameters.containsKey(name)
                        && properties.getPropertiesFunction(name) == null)
                .findFirst()
                .map(name -> Failure.invalid(
                        "{{" + name + ":...}} fetches nothing: its value is the text after the colon.",
                        "Write {{env:NAME}} for a variable, or {{file:PATH}} for the content of a file."));
    }

    public static boolean isSecret(String name) {
        return SECRET_NAME.matcher(name).matches();
    }

    public static Failure unset(Collection<String> sources) {
        List<String> variables =
                sources.stream().filter(source -> !source.startsWith(FILE)).toList();
        if (variables.isEmpty()) {
            return new Failure(
                    ErrorCode.UnreadableFile,
                    "{{" + String.join("}} or {{", sources) + "}} names no readable file with text in it.",
                    "Provide it before `bactrian run`; until then the routes that need it do not start.");
        }
        return new Failure(
                ErrorCode.UnsetVariable,
                "The environment does not set " + String.join(" or ", variables) + ".",
                "Set it before `bactrian run`; until then the routes that need it do not start.");
    }

    public Resolved text(String text, Map<String, Object> templateParameters) {
        return resolve(templateParameters, () -> text.contains("{{") ? properties.parseUri(text) : text);
    }

    /** Also leaves out the options whose optional placeholders have no value. */
    public Resolved uri(String uri, Map<String, Object> templateParameters) {
        return resolve(templateParameters, () -> EndpointHelper.resolveEndpointUriPropertyPlaceholders(context, uri));
    }

    /** A property as it stands in the file. */
    Optional<String> written(String key) {
        return Optional.ofNullable(settings.get(key)).map(Setting::value);
    }

    /** The text if nothing in it is unknown or unset. */
    Optional<String> ifComplete(String text, Map<String, Object> templateParameters) {
        try {
            return Optional.of(text(text, templateParameters))
                    .filter(resolved -> resolved.unset().isEmpty())
                    .map(Resolved::text);
        } catch (Failure e) {
            return Optional.empty();
        }
    }

    public String optionValue(String written) {
        return TemplateValues.valueOf(context, written);
    }

    private Resolved resolve(Map<String, Object> templateParameters, Supplier<@Nullable String> resolver) {
        Set<String> unset = new TreeSet<>();
        Properties local = new Properties();
        local.putAll(templateParameters);
        properties.setLocalProperties(local);
        inquiry = new Inquiry(Thread.currentThread(), unset);
        try {
            return new Resolved(
                    requireNonNullElse(resolver.get(), "").replace(OPEN, '{').replace(CLOSE, '}'), unset);
        } catch (RuntimeException e) {
            throw explain(e, templateParameters.keySet());
        } finally {
            properties.setLocalProperties(null);
            inquiry = null;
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
        return new Unknown(
                key,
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

    /** Camel's {@code env} function, which also learns secrets. */
    private final class Variables implements PropertiesFunction {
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
                return found(value);
            }
            if (nameAndDefault.length > 1 || remainder.startsWith("?")) {
                return nameAndDefault.length > 1 ? nameAndDefault[1] : null;
            }
            return lacking(name);
        }
    }

    /** <code>{{file:PATH}}</code>, which is how containers and systemd hand over a secret. */
    private final class FileContents implements PropertiesFunction {
        @Override
        public String getName() {
            return "file";
        }

        @Override
        public String apply(String path) {
            // To plain Camel this is the property "file" with a default, and where that is set it stays so.
            Properties local = properties.getLocalProperties();
            if (keys.contains("file") || (local != null && local.containsKey("file"))) {
                return "{{file}}";
            }
            String value;
            try {
                value = UserText.read(Path.of(path)).strip();
            } catch (Failure | InvalidPathException e) {
                value = "";
            }
            Secrets.remember(value);
            return value.isEmpty() ? lacking(FILE + path) : found(value);
        }
    }

    private Optional<Inquiry> ownInquiry() {
        return Optional.ofNullable(inquiry).filter(open -> open.thread().equals(Thread.currentThread()));
    }

    private String found(String value) {
        return ownInquiry().isEmpty() ? value : value.replace('{', OPEN).replace('}', CLOSE);
    }

    private String lacking(String source) {
        ownInquiry().orElseThrow(() -> unset(List.of(source))).unset().add(source);
        return UNSET;
    }
}
