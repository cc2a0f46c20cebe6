package io.bactrian.flink;

import io.bactrian.core.Failure;
import org.jspecify.annotations.Nullable;

/** A scope, and the file, variable or option that set it. */
record ScopeLock(Scope scope, String source) {

    static ScopeLock parse(@Nullable String text, String source) {
        return new ScopeLock(Scope.parse(text, source), source);
    }

    ScopeLock narrowedBy(ScopeLock other) {
        return scope == Scope.FULL ? other : this;
    }

    void require(FlinkOperations operation) {
        if (!scope.allows(operation)) {
            throw new Failure(
                    "OperationOutOfScope",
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
