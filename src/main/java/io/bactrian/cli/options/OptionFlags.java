package io.bactrian.cli.options;

import io.bactrian.core.Failure;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The flags that a command has by {@link OptionsOf}: adds them to its parser, and sets what was given. */
public final class OptionFlags {
    /** Places in the help. Flags that a command declares by hand come after the required ones. */
    public static final int SERVICE = 30;

    public static final int LAST = 60;

    private static final int REQUIRED = -2;
    private static final int OWN = 20;
    private static final int SHARED = 40;
    private static final int ADVANCED = 50;
    /** The command itself says what to do, and prints the result. */
    private static final Set<String> FOR_ROUTES = Set.of("operation", "ignoreHeaders", "reportTo", "resultUri");

    private record Binding(Class<?> configuration, DeclaredOption option, List<String> names, boolean required) {}

    private final CommandSpec command;
    private final List<Flag> differences;
    private final List<Binding> bindings = new ArrayList<>();

    /** @param siblings the classes of the commands in its group */
    public OptionFlags(CommandSpec command, List<Class<?>> siblings) {
        this.command = command;
        Class<?> type = command.userObject().getClass();
        differences = annotations(type, Flag.class);
        Set<String> own = takenBy(type);
        Set<String> others =
                siblings.stream().flatMap(sibling -> takenBy(sibling).stream()).collect(Collectors.toSet());
        Set<String> required = new HashSet<>();
        annotations(type, Takes.class).forEach(takes -> required.addAll(List.of(takes.required())));
        for (OptionsOf source : annotations(type, OptionsOf.class)) {
            for (DeclaredOption option : DeclaredOption.of(source.value())) {
                List<String> names = namesOf(option, source.prefix());
                boolean wanted = own.contains(option.name())
                        || (!others.contains(option.name()) && isOffered(option, source) && !isAlias(option));
                // A flag that the command declares by hand takes the place of the option's.
                if (wanted && names.stream().noneMatch(command.optionsMap()::containsKey)) {
                    bindings.add(new Binding(source.value(), option, names, required.contains(option.name())));
                }
            }
        }
        Map<String, String> flags = new HashMap<>();
        bindings.forEach(binding ->
                flags.putIfAbsent(binding.option().name(), binding.names().get(0)));
        bindings.forEach(binding -> command.addOption(flagFor(binding, own, flags)));
        if (!bindings.isEmpty()) {
            command.usageMessage().abbreviateSynopsis(true).sortOptions(false);
        }
    }

    /** Sets the options whose flags were given. The others keep their defaults, and the endpoint says what is missing. */
    public <T> T applyTo(T configuration) {
        for (Binding binding : bindings) {
            Object value = binding.configuration().isInstance(configuration) ? valueOf(binding) : null;
            if (value != null) {
                binding.option().set(configuration, value);
            }
        }
        return configuration;
    }

    /** Refuses a proxy flag that holds a login, which any user of the machine could read. */
    public static void requireNoPassword(@Nullable String proxy) {
        if (proxy != null && proxy.contains("@")) {
            throw Failure.invalid("A flag cannot carry a proxy's password.", "Put that proxy in HTTPS_PROXY instead.");
        }
    }

    private @Nullable Object valueOf(Binding binding) {
        String flag = binding.names().get(0);
        Object value = command.commandLine().getParseResult().matchedOptionValue(flag, null);
        if (value instanceof String text && binding.option().hasLabel("proxy")) {
            requireNoPassword(text);
        }
        return value instanceof String[] values ? ListFlag.withCommas(flag, List.of(values)) : value;
    }

    private static boolean isOffered(DeclaredOption option, OptionsOf source) {
        return !option.metadata().secret()
                && !option.field().isAnnotationPresent(Deprecated.class)
                && !option.hasLabel(source.exceptLabel())
                && !FOR_ROUTES.contains(option.name())
                && !List.of(source.except()).contains(option.name());
    }

    /** Whether another option's flag goes by its name. */
    private boolean isAlias(DeclaredOption option) {
        return differences.stream()
                .anyMatch(flag -> !flag.option().equals(option.name())
                        && List.of(flag.names()).contains("--" + option.kebabName()));
    }

    private List<String> namesOf(DeclaredOption option, String prefix) {
        String plain = "--" + option.kebabName();
        boolean prefixed = option.hasLabel("security")
                || option.hasLabel("proxy")
                || bindings.stream().anyMatch(other -> other.names().contains(plain));
        return differences(option)
                .map(flag -> List.of(flag.names()))
                .filter(names -> !names.isEmpty())
                .findFirst()
                .orElse(List.of(prefixed ? "--" + prefix + option.kebabName() : plain));
    }

    private OptionSpec flagFor(Binding binding, Set<String> own, Map<String, String> flags) {
        DeclaredOption option = binding.option();
        Optional<String> help = differences(option)
                .map(Flag::help)
                .filter(text -> !text.isEmpty())
                .findFirst();
        String text =
                help.orElseGet(() -> option.help(flags)) + option.facts() + (binding.required() ? " Required." : "");
        int place = own.contains(option.name()) ? OWN : option.hasLabel("advanced") ? ADVANCED : SHARED;
        boolean isList = option.isList() && differences(option).noneMatch(Flag::verbatim);
        OptionSpec.Builder flag = OptionSpec.builder(binding.names().toArray(String[]::new))
                .type(isList ? String[].class : option.valueType())
                .paramLabel(option.valueLabel())
                .order(binding.required() ? REQUIRED : place)
                // picocli reads a description as a format, with variables in it.
                .description(text.replace("%", "%%").replace("${", "$${"));
        if (option.isBoolean() && !option.isSwitch()) {
            flag.arity("0..1").fallbackValue("true");
        } else if (isList) {
            flag.arity("1");
        }
        return flag.build();
    }

    private Stream<Flag> differences(DeclaredOption option) {
        return differences.stream().filter(flag -> flag.option().equals(option.name()));
    }

    private static Set<String> takenBy(Class<?> command) {
        Set<String> names = new HashSet<>();
        for (Takes takes : annotations(command, Takes.class)) {
            names.addAll(List.of(takes.value()));
            names.addAll(List.of(takes.required()));
        }
        return names;
    }

    /** From the command's own class upwards. */
    private static <A extends Annotation> List<A> annotations(Class<?> command, Class<A> kind) {
        List<A> found = new ArrayList<>();
        for (Class<?> type = command; type != null; type = type.getSuperclass()) {
            found.addAll(List.of(type.getDeclaredAnnotationsByType(kind)));
        }
        return found;
    }
}
