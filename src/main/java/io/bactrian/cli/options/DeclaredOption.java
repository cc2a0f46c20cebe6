package io.bactrian.cli.options;

import io.bactrian.core.Durations;
import io.bactrian.core.Failure;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.spi.UriParam;

/** An option as its configuration class declares it, and what follows from that for a flag. */
record DeclaredOption(Field field, UriParam metadata) {
    private static final Pattern WORD_START = Pattern.compile("(?=[A-Z])");
    private static final Pattern OPTION_NAME = Pattern.compile("\\b[a-z]+[A-Z]\\w*");
    private static final Pattern SENTENCE_END = Pattern.compile("(?<=\\.) (?=[A-Z])");
    private static final Pattern FOR_ROUTES = Pattern.compile("\\b(URI|message|header|route|component|exchange)s?\\b");
    private static final Pattern COMMAS = Pattern.compile("\\b[Cc]ommas?\\b");

    /** A class's own options, and then those that it inherits. */
    static List<DeclaredOption> of(Class<?> configuration) {
        List<DeclaredOption> options = new ArrayList<>();
        for (Class<?> type = configuration; type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                UriParam metadata = field.getAnnotation(UriParam.class);
                if (metadata != null) {
                    options.add(new DeclaredOption(field, metadata));
                }
            }
        }
        return options;
    }

    String name() {
        return metadata.name().isEmpty() ? field.getName() : metadata.name();
    }

    String kebabName() {
        return String.join("-", WORD_START.split(name())).toLowerCase(Locale.ROOT);
    }

    boolean hasLabel(String label) {
        return List.of(metadata.label().split(",", -1)).contains(label) && !label.isEmpty();
    }

    boolean isList() {
        return field.getType() == String.class
                && COMMAS.matcher(metadata.description()).find();
    }

    /** Whether it is off unless it is given, so that its flag needs no value. */
    boolean isSwitch() {
        return field.getType() == boolean.class && !metadata.defaultValue().equals("true");
    }

    boolean isBoolean() {
        return field.getType() == boolean.class || field.getType() == Boolean.class;
    }

    private boolean isDuration() {
        return metadata.javaType().equals("java.time.Duration") || field.getType() == Duration.class;
    }

    /** What the text of its flag is converted to. A setter that takes text reads it by itself, as for a size. */
    Class<?> valueType() {
        if (isDuration() && field.getType() != String.class) {
            return Duration.class;
        }
        return !isBoolean() && setters().anyMatch(setter -> setter.getParameterTypes()[0] == String.class)
                ? String.class
                : field.getType();
    }

    String valueLabel() {
        if (isBoolean()) {
            return "true|false";
        } else if (isDuration()) {
            return "TIME";
        } else if (isList()) {
            return "LIST";
        } else if (field.getType().isPrimitive() || Number.class.isAssignableFrom(field.getType())) {
            return "N";
        }
        String name = kebabName();
        return name.substring(name.lastIndexOf('-') + 1).toUpperCase(Locale.ROOT);
    }

    /** The description, with flags in place of other options' names, and without the sentences about routes. */
    String help(Map<String, String> flags) {
        String[] sentences = SENTENCE_END.split(metadata.description(), -1);
        StringBuilder text = new StringBuilder(sentences[0].replaceFirst("^Milliseconds\\b", "Time"));
        for (int i = 1; i < sentences.length; i++) {
            if (!FOR_ROUTES.matcher(sentences[i]).find()) {
                text.append(' ').append(sentences[i]);
            }
        }
        return OPTION_NAME
                .matcher(text)
                .replaceAll(name -> Matcher.quoteReplacement(flags.getOrDefault(name.group(), name.group())));
    }

    /** The sentences that give its choices and its default, if it has any. */
    String facts() {
        String choices = field.getType().isEnum()
                ? Stream.of(field.getType().getEnumConstants())
                        .map(Object::toString)
                        .collect(Collectors.joining(","))
                : metadata.enums();
        String usual = metadata.defaultValue();
        return (choices.isEmpty() ? "" : " One of: " + choices.replace(",", ", ") + ".")
                + (List.of("", "false", "0").contains(usual)
                        ? ""
                        : " Default: " + (isDuration() ? Durations.format(Durations.parse(usual)) : usual) + ".");
    }

    void set(Object configuration, Object value) {
        Object given = value instanceof Duration time && field.getType() != Duration.class ? time.toMillis() : value;
        Class<?> type = given instanceof String ? String.class : field.getType();
        try {
            setters()
                    .filter(setter -> setter.getParameterTypes()[0] == type)
                    .findFirst()
                    .orElseThrow(() -> new IllegalStateException(field + " has no public setter"))
                    .invoke(configuration, given);
        } catch (InvocationTargetException e) {
            throw Failure.from(e);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private Stream<Method> setters() {
        String setter = "set" + name();
        return Stream.of(field.getDeclaringClass().getMethods())
                .filter(method ->
                        method.getParameterCount() == 1 && method.getName().equalsIgnoreCase(setter));
    }
}
