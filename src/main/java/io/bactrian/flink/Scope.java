package io.bactrian.flink;

import io.bactrian.core.Failure;
import io.bactrian.core.Spelling;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Which operations an installation may perform. Where several places set it, the narrowest holds. */
public enum Scope {
    FULL("full"),
    CREATE_QUERY("create-query");

    /** The environment variable that locks commands and routes alike. */
    public static final String VARIABLE = "FLINK_SCOPE";

    private final String label;

    Scope(String label) {
        this.label = label;
    }

    /** The scope that {@code source} sets, if any. A mistyped one is refused, lest a lock fail open. */
    public static Scope parse(@Nullable String text, String source) {
        if (text == null || text.isBlank()) {
            return FULL;
        }
        return Arrays.stream(values())
                .filter(scope -> Spelling.distance(scope.label, text.strip()) == 0)
                .findFirst()
                .orElseThrow(() -> Failure.invalid(
                        source + " sets the Flink scope to \"" + text + "\".", "Write full or create-query."));
    }

    public Scope narrowedBy(Scope other) {
        return this == FULL ? other : this;
    }

    @Override
    public String toString() {
        return label;
    }
}
