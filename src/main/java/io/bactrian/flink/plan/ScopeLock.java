package io.bactrian.flink.plan;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.flink.FlinkOperations;
import io.bactrian.flink.Scope;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A scope, and the file, variable or option that set it. */
public record ScopeLock(Scope scope, String source) {

    private static final Set<FlinkOperations> ALWAYS_ALLOWED =
            Set.of(FlinkOperations.create, FlinkOperations.create_namespace, FlinkOperations.provision);

    public static ScopeLock parse(@Nullable String text, String source) {
        return new ScopeLock(Scope.parse(text, source), source);
    }

    public ScopeLock narrowedBy(ScopeLock other) {
        return scope == Scope.FULL ? other : this;
    }

    public void requireWrite(FlinkOperations operation) {
        if (scope == Scope.CREATE_QUERY && !ALWAYS_ALLOWED.contains(operation)) {
            throw new Failure(
                    ErrorCode.OperationOutOfScope,
                    operation + " is outside the scope " + this
                            + ". It allows only creating and querying. Nothing was sent.",
                    "To allow it, write full in " + source + ". Or use the Flink console.");
        }
    }

    @Override
    public String toString() {
        return scope + (scope == Scope.FULL ? "" : ", set by " + source);
    }
}
