package io.bactrian.monitor;

import io.bactrian.core.Failure;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The outcome of one of {@code doctor}'s checks. */
public record Finding(
        String check, Level level, String detail, @Nullable String remedy) {

    public enum Level {
        OK,
        WARNING,
        FAILED
    }

    public static Finding ok(String check, String detail) {
        return new Finding(check, Level.OK, detail, null);
    }

    public static Finding warning(String check, String detail, String remedy) {
        return new Finding(check, Level.WARNING, detail, remedy);
    }

    public static Finding failed(String check, Failure failure) {
        return new Finding(check, Level.FAILED, failure.getMessage(), failure.remedy());
    }

    /** Runs a check that returns what it saw, or throws. */
    public static Finding of(String check, Supplier<String> probe) {
        try {
            return ok(check, probe.get());
        } catch (RuntimeException e) {
            return failed(check, Failure.from(e));
        }
    }

    public boolean failed() {
        return level == Level.FAILED;
    }
}
