package io.bactrian.index.plan;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One difference between two indexes.
 *
 * @param destructive whether something is lost or retyped, so that the write needs confirmation
 * @param breaksSql the names that SQL can no longer use as before
 */
public record IndexChange(
        String path,
        Kind kind,
        @Nullable JsonNode before,
        @Nullable JsonNode after,
        boolean destructive,
        List<String> breaksSql) {

    public enum Kind {
        ADD,
        REMOVE,
        CHANGE,
        RETYPE;

        @JsonValue
        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The changes in a few words, such as {@code remove keys.user, retype keys.status.type}. */
    public static String summary(List<IndexChange> changes) {
        int shown = 5;
        String first = changes.stream()
                .limit(shown)
                .map(change -> change.kind().label() + " " + change.path())
                .collect(Collectors.joining(", "));
        return changes.size() > shown ? first + " and " + (changes.size() - shown) + " more" : first;
    }
}
