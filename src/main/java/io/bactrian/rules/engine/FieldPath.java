package io.bactrian.rules.engine;

import static java.util.Objects.requireNonNull;

import io.bactrian.core.Failure;
import io.bactrian.logs.bytes.LogValues;
import io.bactrian.logs.bytes.Name;
import io.bactrian.logs.bytes.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A path into a log, such as {@code event.userIdentity.type}. It passes through arrays, and into JSON text. */
public final class FieldPath {
    static final int SLOTS = 256;

    private static final AtomicInteger MADE = new AtomicInteger();
    private static final int MAX_LENGTH = 500;
    private static final int MAX_ANY_DEPTH = 2;
    private static final String ANY_DEPTH = "**";

    /**
     * One part of the path: a name, a glob, or with neither, any depth.
     *
     * @param rest this part and all after it as one name, since names may contain dots
     */
    private record Step(
            @Nullable Name name,
            @Nullable Glob glob,
            @Nullable Name rest) {}

    /** Where a log keeps what this path led to. The paths of one file follow each other, so they seldom share one. */
    final int slot = MADE.getAndIncrement() & (SLOTS - 1);

    private final String text;
    private final Step[] steps;
    /** The path without its final {@code **}, which may stand for nothing. */
    private final @Nullable FieldPath stem;

    public FieldPath(String text) {
        this.text = text;
        List<String> parts = new ArrayList<>(List.of(text.split("\\.", -1)));
        if (text.isEmpty() || text.length() > MAX_LENGTH || Collections.frequency(parts, ANY_DEPTH) > MAX_ANY_DEPTH) {
            throw Failure.invalid("this is no path.", "Give 1 to 500 characters, with ** twice at most.");
        }
        boolean open = parts.get(parts.size() - 1).equals(ANY_DEPTH);
        stem = open && text.length() > 3 ? new FieldPath(text.substring(0, text.length() - 3)) : null;
        if (open) {
            parts.add("*");
        }
        steps = new Step[parts.size()];
        for (int at = 0; at < steps.length; at++) {
            String part = parts.get(at);
            String rest = String.join(".", parts.subList(at, steps.length));
            steps[at] = new Step(
                    part.contains("*") ? null : new Name(part),
                    part.contains("*") && !part.equals(ANY_DEPTH) ? new Glob(part) : null,
                    rest.equals(part) || rest.contains("*") ? null : new Name(rest));
        }
    }

    public String text() {
        return text;
    }

    void find(LogValues log, Found found) {
        if (stem != null) {
            stem.find(log, found);
        }
        // A field of exactly this name is the only one meant.
        if (!findWhole(log, log.root(), 0, found)) {
            findMembers(log, log.root(), 0, found);
        }
    }

    private boolean findWhole(LogValues log, Value object, int step, Found found) {
        Name rest = steps[step].rest();
        Value first = rest == null ? null : log.member(object, rest);
        for (Value member = first; member != null; member = log.nextOfSameName(member)) {
            found.add(member);
        }
        return first != null;
    }

    private void findMembers(LogValues log, Value object, int step, Found found) {
        Name name = steps[step].name();
        if (name == null) {
            findByWildcard(log, object, step, found);
            return;
        }
        for (Value member = log.member(object, name); member != null; member = log.nextOfSameName(member)) {
            goOn(log, member, step + 1, found);
        }
    }

    private void findByWildcard(LogValues log, Value object, int step, Found found) {
        Glob glob = steps[step].glob();
        if (glob == null) {
            findInside(log, object, step + 1, found);
        }
        for (Value member = object.first(); member != null; member = member.next()) {
            if (glob == null) {
                findInside(log, member, step, found);
            } else if (log.nameMatches(member, glob)) {
                goOn(log, member, step + 1, found);
            }
        }
    }

    private void goOn(LogValues log, Value member, int step, Found found) {
        if (step == steps.length) {
            found.add(member);
        } else {
            findInside(log, member, step, found);
        }
    }

    private void findInside(LogValues log, Value outer, int step, Found found) {
        Value value = outer;
        if (!value.isContainer()) {
            if (log.open(value) != Value.Content.JSON) {
                if (WorkingLog.isClosed(log, value)) {
                    found.closed.add(value);
                }
                return;
            }
            value = requireNonNull(value.first());
        }
        if (value.kind() == Value.Kind.OBJECT) {
            findWhole(log, value, step, found);
            findMembers(log, value, step, found);
        } else {
            for (Value item = value.first(); item != null; item = item.next()) {
                findInside(log, item, step, found);
            }
        }
    }
}
