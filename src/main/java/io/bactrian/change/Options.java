package io.bactrian.change;

import io.bactrian.core.Failure;
import io.bactrian.core.Spelling;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks of what an endpoint or a message asks for, so that every job refuses it in the same words. */
public final class Options {
    private static final int LONGEST_NAME = 100;

    private Options() {}

    public static void atLeast(long least, String option, long value) {
        if (value < least) {
            throw Failure.invalid(option + " is " + value + ".", "Set it to " + least + " or more.");
        }
    }

    public static int between(String option, long value, int least, int most) {
        if (value < least || value > most) {
            throw Failure.invalid(
                    option + " cannot be " + value + ".", "Use a value from " + least + " to " + most + ".");
        }
        return (int) value;
    }

    /** Lets the operation among a URI's parameters have any spelling. Call it before they are bound. */
    public static <E extends Enum<E>> void readOperation(Map<String, Object> parameters, Class<E> operations) {
        parameters.computeIfPresent(
                "operation", (key, name) -> name.toString().startsWith("#") ? name : operation(operations, name, key));
    }

    /**
     * The operation of this name, with underscores, with dashes or in camel case.
     *
     * @param header the header that can name it
     */
    public static <E extends Enum<E>> E operation(Class<E> operations, @Nullable Object name, String header) {
        List<E> all = List.of(operations.getEnumConstants());
        List<String> names = all.stream().map(Enum::name).toList();
        if (name == null) {
            throw Failure.missing(
                    "No operation is set.",
                    "Set the operation option, or the header " + header + ", to one of: " + String.join(", ", names)
                            + ".");
        }
        String given = name.toString().strip();
        return all.stream()
                .filter(operation -> given.length() < LONGEST_NAME && Spelling.distance(operation.name(), given) == 0)
                .findFirst()
                .orElseThrow(() -> Failure.invalid(
                        "\"" + given + "\" is not an operation of this endpoint.", Spelling.suggest(given, names)));
    }
}
