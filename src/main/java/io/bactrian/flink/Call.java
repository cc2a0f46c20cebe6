package io.bactrian.flink;

import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One request. A parameter whose value is null is not sent. */
record Call(Action action, Map<String, Object> query, Map<String, Object> form) {
    static Call of(Action action) {
        return new Call(action, Map.of(), Map.of());
    }

    Call query(String name, @Nullable Object value) {
        return new Call(action, with(query, name, value), form);
    }

    Call form(String name, @Nullable Object value) {
        return new Call(action, query, with(form, name, value));
    }

    /** Adds a list to the query as {@code Name.1}, {@code Name.2} and so on; the pattern has a {@code #} for the number. */
    Call numbered(String pattern, Collection<String> values) {
        Call call = this;
        int number = 0;
        for (String value : values) {
            call = call.query(pattern.replace("#", String.valueOf(++number)), value);
        }
        return call;
    }

    /** The same parameters for another action, as a quote takes those of its order. */
    Call as(Action other) {
        return new Call(other, query, form);
    }

    private static Map<String, Object> with(Map<String, Object> parameters, String name, @Nullable Object value) {
        Map<String, Object> more = new TreeMap<>(parameters);
        more.compute(name, (same, old) -> value);
        return more;
    }
}
