package io.bactrian.index.plan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The one write that would make a live index what is desired, and what it would change.
 *
 * @param desired null to have no index
 * @param wanted the whole index to send; empty for a deletion
 */
public record IndexPlan(LiveIndex live, @Nullable DesiredIndex desired, ObjectNode wanted, List<IndexChange> changes) {

    public enum Action {
        NONE,
        CREATE,
        UPDATE,
        DELETE;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static IndexPlan of(LiveIndex live, @Nullable DesiredIndex desired) {
        ObjectNode before = live.settings();
        ObjectNode wanted = desired == null ? Json.object() : desired.over(before);
        return new IndexPlan(live, desired, wanted, IndexDiff.between(before, wanted));
    }

    public Action action() {
        if (desired == null) {
            return live.exists() ? Action.DELETE : Action.NONE;
        }
        if (!live.exists()) {
            return Action.CREATE;
        }
        return changes.isEmpty() ? Action.NONE : Action.UPDATE;
    }

    /** The body of the write. It states index_all, because the vendor's clients disagree on what leaving it out means. */
    public String body() {
        ObjectNode body = wanted.deepCopy();
        for (JsonNode field : body.path("keys")) {
            if (field instanceof ObjectNode object
                    && field.path("type").asText().equals("json")) {
                object.putIfAbsent("index_all", BooleanNode.FALSE);
            }
        }
        return body.toString();
    }

    public boolean needsConfirmation() {
        return desired == null || !losses().isEmpty();
    }

    public List<IndexChange> losses() {
        return changes.stream().filter(IndexChange::destructive).toList();
    }

    /** Whether a later read shows this plan carried out. */
    public boolean isShownBy(LiveIndex later) {
        return desired == null
                ? !later.exists()
                : later.exists() && missingFrom(later).isEmpty();
    }

    /** What a later read still lacks. Settings that the service has added by itself are let be. */
    public List<IndexChange> missingFrom(LiveIndex later) {
        ObjectNode seen = later.settings();
        if (desired == null) {
            return IndexDiff.between(seen, wanted);
        }
        List<IndexChange> unsent = IndexDiff.between(
                seen, new IndexMerge(DesiredIndex.Mode.WHOLE).combine(SchemaLevel.INDEX, seen, wanted));
        // That lets kept settings be, so the file is compared too: it may ask to remove one.
        return !unsent.isEmpty()
                ? unsent
                : IndexDiff.between(
                        seen, new IndexMerge(desired.mode()).combine(SchemaLevel.INDEX, seen, desired.given()));
    }

    /** The published form. */
    public ObjectNode toJson() {
        ObjectNode json = Json.object()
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
        if (desired == null) {
            return List.of();
        }
        List<String> warnings = new ArrayList<>(desired.warnings());
        if (desired.mode() == DesiredIndex.Mode.RESTORE) {
            IndexDiff.between(wanted, IndexMerge.patch(Json.object(), desired.given())).stream()
                    .map(IndexChange::path)
                    .filter(path -> !path.equals("line." + SchemaLevel.DISCOVERED))
                    .forEach(path -> warnings.add(path + " is not in " + desired.source()
                            + ", but it is an unknown setting and so stays. To remove it, apply a file that sets it"
                            + " to null."));
        }
        return warnings;
    }
}
