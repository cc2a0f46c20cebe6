package io.bactrian.rules.engine;

import io.bactrian.logs.bytes.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What some paths lead to in one log. The next search reuses it. */
final class Found {
    /** Each value once, marked with {@link #walk}. */
    final List<Value> values = new ArrayList<>();
    /** Texts on the way that cannot be looked into: they start like JSON and are not, or were withheld. */
    final List<Value> closed = new ArrayList<>();

    int walk;
    /** The path that was read, and the log's version then. */
    @Nullable
    FieldPath path;

    int version;
    /** The {@link ValueTest#sign} of each text, or all bits if a test must look closer. */
    long signs;

    void clear(int newWalk) {
        walk = newWalk;
        values.clear();
        closed.clear();
    }

    void add(Value value) {
        if (value.mark(walk)) {
            values.add(value);
        }
    }
}
