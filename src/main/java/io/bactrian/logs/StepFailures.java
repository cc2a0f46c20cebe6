package io.bactrian.logs;

import static io.bactrian.core.Failure.causes;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.SocketTimeoutException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLHandshakeException;
import org.apache.camel.http.base.HttpOperationFailedException;

/**
 * Words the exception of a route's step without a word of the message that it failed on. Camel, its languages and
 * users' beans quote the body freely, so only a few kinds of exception are trusted with their own text. Internal.
 */
public final class StepFailures {

    private static final List<Class<? extends Exception>> QUOTE_NO_MESSAGE = List.of(
            ConnectException.class,
            NoRouteToHostException.class,
            SocketTimeoutException.class,
            SSLHandshakeException.class);

    /** Rides on an exception as a suppressed one, which leaves its type for onException and doCatch to match. */
    private static final class Mark extends Exception {
        private static final long serialVersionUID = 1L;

        private final boolean onLogs;

        Mark(String step, boolean onLogs) {
            super(step, null, false, false);
            this.onLogs = onLogs;
        }
    }

    private StepFailures() {}

    /** Our own failure among the causes, or else one that names the step and the kind of exception. */
    public static Failure of(Throwable error) {
        return causes(error)
                .flatMap(cause -> cause instanceof Failure own ? Stream.of(own) : Stream.empty())
                .filter(own -> !own.is(ErrorCode.UnexpectedError))
                .findFirst()
                .orElseGet(() -> new Failure(
                        ErrorCode.StepFailed,
                        markOf(error)
                                        .map(mark -> "The step " + mark.getMessage())
                                        .orElse("A step") + " failed with " + kindOf(error) + ".",
                        "Check that step; `bactrian validate` finds common mistakes."));
    }

    /**
     * Notes where an exception arose, unless a step further in has done so.
     *
     * @param step such as {@code filter at routes/audit.yaml:12}
     * @param onLogs whether the message may hold logs
     * @return false for an exception that can carry no note
     */
    public static boolean mark(Throwable error, String step, boolean onLogs) {
        if (markOf(error).isEmpty()) {
            error.addSuppressed(new Mark(step, onLogs));
        }
        return markOf(error).isPresent();
    }

    /** Whether the text of this exception, or of any of its causes, may quote a log. */
    public static boolean mayQuoteLogs(Throwable error) {
        // An error handler that fails in turn carries the first exception as a suppressed one.
        return causes(error)
                .flatMap(cause -> Stream.concat(Stream.of(cause), Arrays.stream(cause.getSuppressed())))
                .flatMap(related -> markOf(related).stream())
                .anyMatch(mark -> mark.onLogs);
    }

    private static Optional<Mark> markOf(Throwable error) {
        return causes(error)
                .flatMap(cause -> Arrays.stream(cause.getSuppressed()))
                .flatMap(rider -> rider instanceof Mark mark ? Stream.of(mark) : Stream.empty())
                .findFirst();
    }

    private static String kindOf(Throwable error) {
        Throwable deepest = causes(error).reduce(error, (outer, inner) -> inner);
        if (deepest instanceof HttpOperationFailedException http) {
            return "HTTP " + http.getStatusCode();
        }
        String kind = deepest.getClass().getSimpleName();
        return QUOTE_NO_MESSAGE.stream().anyMatch(type -> type.isInstance(deepest))
                ? kind + " (" + Failure.reason(deepest) + ")"
                : kind;
    }
}
