package io.bactrian.index.plan;

import io.bactrian.core.ErrorCode;
import io.bactrian.files.Faults;
import io.bactrian.files.UserDocument;
import io.bactrian.files.UserDocument.Part;
import java.util.List;
import java.util.stream.Stream;

/** Checks an index against the schema, and notes every fault. A null counts as left out. */
final class IndexCheck {
    private static final int SHORTEST_TEXT_LIMIT = 64;
    private static final int LONGEST_TEXT_LIMIT = 16_384;

    enum Scope {
        /** A file that is the whole index. */
        WHOLE,
        /** A file to lay over the live index, which may supply what the file lacks. */
        FRAGMENT,
        /** A checked fragment laid over the live index: only what their union can get wrong. */
        MERGED
    }

    private final Scope scope;
    private final Faults faults;

    private IndexCheck(Scope scope, Faults faults) {
        this.scope = scope;
        this.faults = faults;
    }

    /** Returns the warnings, or throws one failure with all faults. */
    static List<String> require(UserDocument document, Part index, Scope scope) {
        Faults faults = new Faults(document);
        new IndexCheck(scope, faults).object(SchemaLevel.INDEX, index);
        faults.throwIfAny(ErrorCode.InvalidIndex, "Correct the index and try again. Nothing was sent.");
        return faults.warnings();
    }

    private void object(SchemaLevel level, Part object) {
        if (!object.value().isObject()) {
            faults.add(
                    object,
                    level.isField() ? "must be an object, such as {\"type\": \"long\"}." : "must be an object.");
            return;
        }
        object.members().forEach((name, member) -> {
            IndexSetting setting = level.setting(name);
            if (setting == null) {
                unknown(level, name, member);
            } else if (isGiven(member)) {
                known(level, setting, member);
            }
        });
        switch (level) {
            case INDEX -> index(object);
            case LINE -> line(object);
            case KEY, LEAF -> field(level, object);
        }
    }

    private void unknown(SchemaLevel level, String name, Part member) {
        if (scope == Scope.MERGED || (level == SchemaLevel.INDEX && SchemaLevel.RESPONSE_ONLY.contains(name))) {
            return;
        }
        level.nearMiss(name)
                .ifPresentOrElse(
                        near -> faults.add(member, "unknown key. Did you mean \"" + near + "\"?"),
                        () -> faults.warn(member, "unknown key; it is sent as it is."));
    }

    private void known(SchemaLevel level, IndexSetting setting, Part member) {
        if (!setting.shape().fits(member.value())) {
            faults.add(member, "must be " + setting.shape().description() + ", not " + brief(member) + ".");
        } else if (setting.shape() == IndexSetting.Shape.LINE) {
            object(SchemaLevel.LINE, member);
        } else if (setting.shape() == IndexSetting.Shape.FIELDS) {
            member.members().forEach((name, field) -> {
                if (name.isBlank()) {
                    faults.add(field, "a field needs a name.");
                } else if (isGiven(field) || scope != Scope.FRAGMENT) {
                    object(level.fields(), field);
                }
            });
        } else {
            member.items().forEach(item -> item(setting, item));
        }
    }

    private void item(IndexSetting list, Part item) {
        String text = item.value().asText();
        if (!item.value().isTextual()) {
            faults.add(item, "must be text, not " + brief(item) + ". Put it in double quotes.");
        } else if (list.name().equals("token") && text.codePointCount(0, text.length()) != 1) {
            faults.warn(
                    item,
                    brief(item)
                            + " is not one character. An escape such as \"\\n\" needs double quotes and one backslash.");
        }
    }

    private void index(Part index) {
        boolean indexesSomething = isGiven(index.get("line"))
                || !index.get("keys").value().isEmpty()
                || index.get("scan_index").value().asBoolean();
        if (!indexesSomething && scope != Scope.FRAGMENT) {
            faults.add(index, "an index needs line, a field under keys, or scan_index set to true.");
        }
        Part limit = index.get("max_text_len");
        int bytes = limit.value().intValue();
        if (limit.value().isInt() && (bytes < SHORTEST_TEXT_LIMIT || bytes > LONGEST_TEXT_LIMIT)) {
            faults.add(
                    limit,
                    "must be from " + SHORTEST_TEXT_LIMIT + " to " + LONGEST_TEXT_LIMIT + ", not " + bytes + ".");
        }
        List<Part> lists = filled(index, "log_reduce_white_list", "log_reduce_black_list");
        if (lists.size() == 2) {
            faults.warn(lists.get(1), "only one of the white list and the black list can be active.");
        }
        if (!lists.isEmpty()
                && scope == Scope.WHOLE
                && !index.get("log_reduce").value().asBoolean()) {
            faults.warn(lists.get(0), "counts only when log_reduce is true.");
        }
    }

    private void line(Part line) {
        if (!isGiven(line.get("token")) && scope != Scope.FRAGMENT) {
            faults.add(line.get("token"), "is required: the characters that separate words.");
        }
        if (filled(line, "include_keys", "exclude_keys").size() == 2) {
            faults.add(line.get("exclude_keys"), "cannot be used with include_keys. Set one of them to [].");
        }
    }

    private void field(SchemaLevel level, Part field) {
        Part type = field.get("type");
        String choices = String.join(", ", level.fieldTypes());
        if (!isGiven(type)) {
            if (scope != Scope.FRAGMENT) {
                faults.add(type, "is required: one of " + choices + ".");
            }
        } else if (level.fieldTypes().contains(type.value().asText())) {
            settingsOfType(level, field);
        } else if (type.value().isTextual() && scope != Scope.MERGED) {
            faults.add(type, "must be one of " + choices + ", not " + brief(type) + ".");
        }
    }

    private void settingsOfType(SchemaLevel level, Part field) {
        String type = field.get("type").value().asText();
        field.members().forEach((name, member) -> {
            IndexSetting setting = level.setting(name);
            // The service and its SDKs write defaults on fields of every type.
            if (setting != null && !setting.appliesTo(field.value()) && !setting.isDefault(member.value())) {
                faults.add(
                        member,
                        "is for " + String.join(" and ", setting.types()) + " fields, and this one is " + type + ".");
            }
        });
        if (type.equals("json")
                && scope == Scope.WHOLE
                && !isGiven(field.get("index_all"))
                && field.get("json_keys").value().isEmpty()) {
            faults.warn(field.get("index_all"), "is not given, so it is false, and nothing in this field is indexed.");
        }
        boolean splitsWords = type.equals("text") || type.equals("json");
        if (level == SchemaLevel.KEY && scope == Scope.WHOLE && splitsWords && !isGiven(field.get("token"))) {
            faults.warn(
                    field.get("token"),
                    "is not given, and the service may insist on it. [] keeps a value as one word.");
        }
    }

    private static List<Part> filled(Part object, String... lists) {
        return Stream.of(lists)
                .map(object::get)
                .filter(list -> !list.value().isEmpty())
                .toList();
    }

    private static boolean isGiven(Part part) {
        return part.exists() && !part.value().isNull();
    }

    private static String brief(Part part) {
        String text = part.value().toString();
        return text.length() <= 40 ? text : text.substring(0, 40) + "...";
    }
}
