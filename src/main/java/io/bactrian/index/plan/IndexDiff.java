package io.bactrian.index.plan;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.index.plan.IndexChange.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Compares two indexes by what they mean: order, repeats, defaults and settings that do not count are no difference. */
final class IndexDiff {
    /** Switching one of these off takes a way of querying away. */
    private static final Set<String> ABILITIES = Set.of("doc_value", "index_all", "scan_index", "log_reduce");

    private static final Comparator<JsonNode> NUMBERS_BY_VALUE = (left, right) -> left.isNumber() && right.isNumber()
            ? left.decimalValue().compareTo(right.decimalValue())
            : left.equals(right) ? 0 : 1;

    /** The same object in both indexes. A field has the name that SQL knows it by, and the object above it. */
    private record Pair(
            SchemaLevel level,
            String path,
            String sqlName,
            JsonNode before,
            JsonNode after,
            @Nullable Pair parent) {
        String pathOf(String member) {
            return path.isEmpty() ? member : path + "." + member;
        }
    }

    private final List<IndexChange> changes = new ArrayList<>();

    private IndexDiff() {}

    static List<IndexChange> between(JsonNode before, JsonNode after) {
        IndexDiff diff = new IndexDiff();
        diff.members(new Pair(SchemaLevel.INDEX, "", "", before, after, null));
        return List.copyOf(diff.changes);
    }

    private void object(Pair pair) {
        if (pair.before().isMissingNode() && !pair.after().isMissingNode()) {
            changes.add(new IndexChange(pair.path(), Kind.ADD, null, pair.after(), false, List.of()));
        } else if (pair.after().isMissingNode() && !pair.before().isMissingNode()) {
            List<String> lost = new ArrayList<>(sqlNames(pair.sqlName(), pair.before()));
            pair.before()
                    .path("json_keys")
                    .properties()
                    .forEach(leaf -> lost.addAll(sqlNames(pair.sqlName() + "." + leaf.getKey(), leaf.getValue())));
            changes.add(new IndexChange(pair.path(), Kind.REMOVE, pair.before(), null, true, lost));
        } else {
            members(pair);
        }
    }

    private void members(Pair pair) {
        for (String name : namesIn(pair.before(), pair.after())) {
            IndexSetting setting = pair.level().setting(name);
            if (setting == null) {
                unknown(
                        pair.pathOf(name),
                        pair.before().path(name),
                        pair.after().path(name));
                continue;
            }
            JsonNode before = inForce(setting, pair.before());
            JsonNode after = inForce(setting, pair.after());
            switch (setting.shape()) {
                case LINE -> object(new Pair(SchemaLevel.LINE, name, "", before, after, pair));
                case FIELDS -> fields(pair, name, before, after);
                default -> {
                    if (setting.appliesTo(pair.after())) {
                        known(pair, setting, before, after);
                    }
                }
            }
        }
    }

    private void fields(Pair holder, String member, JsonNode before, JsonNode after) {
        for (String name : namesIn(before, after)) {
            String sqlName = holder.level() == SchemaLevel.INDEX ? name : holder.sqlName() + "." + name;
            object(new Pair(
                    holder.level().fields(),
                    holder.pathOf(member) + "." + name,
                    sqlName,
                    before.path(name),
                    after.path(name),
                    holder));
        }
    }

    private void known(Pair pair, IndexSetting setting, JsonNode before, JsonNode after) {
        String name = setting.name();
        Pair parent = pair.parent();
        if (pair.level() != SchemaLevel.LEAF || !name.equals("token") || parent == null) {
            value(pair, setting, before, after);
            return;
        }
        // A leaf without tokens of its own has its parent's, whose change is reported once, there.
        JsonNode inheritedBefore = inForce(setting, parent.before());
        JsonNode inheritedAfter = inForce(setting, parent.after());
        JsonNode leafBefore = pair.before().has(name) ? before : inheritedBefore;
        JsonNode leafAfter = pair.after().has(name) ? after : inheritedAfter;
        if (!setting.same(leafBefore, inheritedBefore) || !setting.same(leafAfter, inheritedAfter)) {
            value(pair, setting, leafBefore, leafAfter);
        }
    }

    private void value(Pair pair, IndexSetting setting, JsonNode before, JsonNode after) {
        if (setting.same(before, after)) {
            return;
        }
        String name = setting.name();
        Kind kind;
        if (name.equals("type")) {
            kind = Kind.RETYPE;
        } else if (!pair.after().has(name)) {
            kind = Kind.REMOVE;
        } else {
            kind = before.isMissingNode() ? Kind.ADD : Kind.CHANGE;
        }
        boolean destructive = kind == Kind.RETYPE || kind == Kind.REMOVE || takesAway(setting, before, after);
        changes.add(new IndexChange(
                pair.pathOf(name), kind, present(before), present(after), destructive, brokenSql(pair, name)));
    }

    private static boolean takesAway(IndexSetting setting, JsonNode before, JsonNode after) {
        Set<String> was = IndexSetting.texts(before);
        Set<String> now = IndexSetting.texts(after);
        return switch (setting.name()) {
            case "alias" -> !setting.isDefault(before);
            case "embedding", "vector_index" -> setting.isDefault(after);
            case "include_keys" -> !now.isEmpty() && (was.isEmpty() || !now.containsAll(was));
            case "exclude_keys" -> !was.containsAll(now);
            case SchemaLevel.DISCOVERED -> !now.containsAll(was);
            default -> ABILITIES.contains(setting.name()) && before.asBoolean();
        };
    }

    private static List<String> brokenSql(Pair field, String changed) {
        List<String> names = sqlNames(field.sqlName(), field.before());
        return switch (changed) {
            case "type", "doc_value" -> names;
            case "alias" -> names.stream().skip(1).toList();
            default -> List.of();
        };
    }

    /** A field's name and then its alias, if SQL can use the field. */
    private static List<String> sqlNames(String name, JsonNode field) {
        if (!field.path("doc_value").asBoolean()) {
            return List.of();
        }
        String alias = field.path("alias").asText();
        return alias.isEmpty() ? List.of(name) : List.of(name, alias);
    }

    private void unknown(String path, JsonNode before, JsonNode after) {
        if (before.isObject() && after.isObject()) {
            namesIn(before, after).forEach(name -> unknown(path + "." + name, before.path(name), after.path(name)));
        } else if (!before.equals(NUMBERS_BY_VALUE, after)) {
            Kind kind = before.isMissingNode() ? Kind.ADD : after.isMissingNode() ? Kind.REMOVE : Kind.CHANGE;
            changes.add(new IndexChange(path, kind, present(before), present(after), kind == Kind.REMOVE, List.of()));
        }
    }

    private static JsonNode inForce(IndexSetting setting, JsonNode holder) {
        boolean idle = setting.name().startsWith("log_reduce_")
                && !holder.path("log_reduce").asBoolean();
        return holder.has(setting.name()) && setting.appliesTo(holder) && !idle
                ? holder.path(setting.name())
                : setting.fallback();
    }

    private static Set<String> namesIn(JsonNode before, JsonNode after) {
        Set<String> names = new TreeSet<>();
        before.fieldNames().forEachRemaining(names::add);
        after.fieldNames().forEachRemaining(names::add);
        return names;
    }

    private static @Nullable JsonNode present(JsonNode value) {
        return value.isMissingNode() ? null : value;
    }
}
