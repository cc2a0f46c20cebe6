package io.bactrian.change;

import io.bactrian.core.Failure;
import io.bactrian.core.Spelling;
import java.util.List;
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
