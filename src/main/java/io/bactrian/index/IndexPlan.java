package io.bactrian.index;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The one write that would make a live index what is wished, and what it would change.
 *
 * @param wish null to have no index
 * @param wanted the whole index to send; empty for a deletion
 */
record IndexPlan(LiveIndex live, @Nullable Wish wish, ObjectNode wanted, List<Change> changes) {

    enum Action {
        NONE,
        CREATE,
        UPDATE,
        DELETE;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static IndexPlan of(LiveIndex live, @Nullable Wish wish) {
        ObjectNode before = live.settings();
        ObjectNode wanted = wish == null ? Json.object() : wish.over(before);
        return new IndexPlan(live, wish, wanted, IndexDiff.between(before, wanted));
    }

    Action action() {
        if (wish == null) {
            return live.exists() ? Action.DELETE : Action.NONE;
        }
        if (!live.exists()) {
            return Action.CREATE;
        }
        return changes.isEmpty() ? Action.NONE : Action.UPDATE;
    }

    boolean needsConfirmation() {
        return wish == null || !losses().isEmpty();
    }

    List<Change> losses() {
        return changes.stream().filter(Change::destructive).toList();
    }

    /** Whether a later read shows this plan carried out. */
    boolean isShownBy(LiveIndex later) {
        return wish == null
                ? !later.exists()
                : later.exists() && missingFrom(later).isEmpty();
    }

    /** What a later read still lacks. Settings that the service has added by itself are let be. */
    List<Change> missingFrom(LiveIndex later) {
        ObjectNode seen = later.settings();
        if (wish == null) {
            return IndexDiff.between(seen, wanted);
        }
        List<Change> unsent =
                IndexDiff.between(seen, new IndexMerge(Wish.Mode.WHOLE).combine(Level.INDEX, seen, wanted));
        // That lets kept settings be, so the wish is asked too: it may have been to remove one.
        return !unsent.isEmpty()
                ? unsent
                : IndexDiff.between(seen, new IndexMerge(wish.mode()).combine(Level.INDEX, seen, wish.given()));
    }

    /** The published form. */
    ObjectNode toJson(Logstore logstore) {
        ObjectNode json = logstore.toJson()
                .put("action", action().label())
                .put("drift", action() != Action.NONE)
                .put("needs_confirmation", needsConfirmation());
        json.set("changes", Json.tree(changes));
        json.set(
                "breaks_sql",
                Json.tree(changes.stream()
                        .flatMap(change -> change.breaksSql().stream())
                        .distinct()
                        .toList()));
        List<String> warnings = warnings();
        if (!warnings.isEmpty()) {
            json.set("warnings", Json.tree(warnings));
        }
        return json;
    }

    private List<String> warnings() {
        if (wish == null) {
            return List.of();
        }
        List<String> warnings = new ArrayList<>(wish.warnings());
        if (wish.mode() == Wish.Mode.RESTORE) {
            IndexDiff.between(wanted, IndexMerge.patch(Json.object(), wish.given())).stream()
                    .map(Change::path)
                    .filter(path -> !path.equals("line." + Level.DISCOVERED))
                    .forEach(path -> warnings.add(path + " is not in " + wish.source()
                            + ", but it is an unknown setting and so stays. To remove it, apply a file that sets it"
                            + " to null."));
        }
        return warnings;
    }
}
