package io.bactrian.job;

import io.bactrian.change.Options;
import io.bactrian.core.Failure;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;

/** The inputs of one operation, each from a header or an endpoint option. It is the only reader of a job's headers. */
public final class OperationInputs {
    private final Map<String, Object> headers;
    private final HeaderPolicy policy;

    private OperationInputs(Map<String, Object> headers, HeaderPolicy policy) {
        this.headers = headers;
        this.policy = policy;
    }

    public static OperationInputs of(Message message, JobConfiguration options, HeaderPolicy policy) {
        return new OperationInputs(options.isIgnoreHeaders() ? Map.of() : message.getHeaders(), policy);
    }

    /** The same message, for the inputs that a job treats differently from its others. */
    public OperationInputs under(HeaderPolicy other) {
        return new OperationInputs(headers, other);
    }

    /** An input of any type. {@code parse} reads a header's value, which is then compared with the option. */
    public <T> @Nullable T get(String header, @Nullable T option, Function<Object, T> parse) {
        Object given = headers.get(header);
        if (given == null || (option != null && policy == HeaderPolicy.OPTION_WINS)) {
            return option;
        }
        T value = parse.apply(given);
        if (option != null && policy == HeaderPolicy.MUST_AGREE && !option.equals(value)) {
            throw Failure.invalid(
                    "The header " + header + " asks for " + value + ", but this step is set to " + option
                            + ". Nothing was sent.",
                    "Remove the header, or leave the option out to let the header decide.");
        }
        return value;
    }

    public @Nullable Object get(String header, @Nullable Object option) {
        return get(header, option, Function.identity());
    }

    public @Nullable String text(String header, @Nullable String option) {
        return get(header, option, Object::toString);
    }

    /** As {@link #text}, for an option that always has a value. */
    public String textOr(String header, String option) {
        return Objects.requireNonNull(text(header, option));
    }

    /** Anything but true or false is refused, since a misspelt yes must not count as a no. */
    public boolean flag(String header, boolean option) {
        return Boolean.TRUE.equals(get(header, option, given -> {
            if (!given.toString().matches("(?i)true|false")) {
                throw Failure.invalid("The header " + header + " is \"" + given + "\".", "Set it to true or false.");
            }
            return Boolean.valueOf(given.toString());
        }));
    }

    /** The operation, in any spelling. It is a failure if there is none. */
    public <E extends Enum<E>> E operation(Class<E> operations, String header, @Nullable E option) {
        E chosen = get(header, option, given -> Options.operation(operations, given, header));
        return Options.operation(operations, chosen, header);
    }

    /** The name for a result, even if the operation is missing or unknown. */
    public <E extends Enum<E>> String operationName(
            Class<E> operations, String header, @Nullable E option, String ifNone) {
        try {
            return operation(operations, header, option).name();
        } catch (Failure e) {
            Object asked = policy == HeaderPolicy.HEADER_WINS || option == null ? headers.get(header) : option;
            return Objects.toString(asked, ifNone);
        }
    }
}
