package io.bactrian.index;

import static io.bactrian.index.Setting.Shape.FIELDS;
import static io.bactrian.index.Setting.Shape.FLAG;
import static io.bactrian.index.Setting.Shape.NUMBER;
import static io.bactrian.index.Setting.Shape.TEXT;
import static io.bactrian.index.Setting.Shape.TEXTS;

import io.bactrian.core.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The schema of an index: its four kinds of object and the settings that each is known to hold. */
@SuppressWarnings("ImmutableEnumChecker") // The settings are never changed.
enum Level {
    INDEX(
            Setting.of("line", Setting.Shape.LINE),
            Setting.of("keys", FIELDS),
            Setting.of("scan_index", FLAG),
            Setting.of("max_text_len", NUMBER).byDefault(2048),
            Setting.of("log_reduce", FLAG),
            Setting.of("log_reduce_white_list", TEXTS),
            Setting.of("log_reduce_black_list", TEXTS)),
    /** The full-text index. */
    LINE(
            Setting.of("token", TEXTS),
            Setting.of("caseSensitive", FLAG),
            Setting.of("chn", FLAG),
            Setting.of("include_keys", TEXTS),
            Setting.of("exclude_keys", TEXTS),
            Setting.of("option_token", TEXTS).keptUnlessNamed(),
            Setting.of("auto_key_detect", FLAG).keptUnlessNamed(),
            Setting.of("auto_key_count_limit", NUMBER).keptUnlessNamed(),
            Setting.of(Level.DISCOVERED, TEXTS).keptUnlessNamed()),
    /** A field under {@code keys}. */
    KEY(field()),
    /** A field under {@code json_keys}. It is never of type json, so the settings for that type never apply. */
    LEAF(field());

    /** The fields that the service has found by itself, and goes on adding to while auto_key_detect is on. */
    static final String DISCOVERED = "auto_text_keys";

    static final List<String> RESPONSE_ONLY = List.of("ttl", "index_mode", "lastModifyTime", "storage");

    private static final int NEAR_MISS_EDITS = 2;

    private final Map<String, Setting> settings = new LinkedHashMap<>();

    Level(Setting... known) {
        for (Setting setting : known) {
            settings.put(setting.name(), setting);
        }
    }

    private static Setting[] field() {
        return new Setting[] {
            Setting.of("type", TEXT),
            Setting.of("doc_value", FLAG),
            Setting.of("alias", TEXT),
            Setting.of("token", TEXTS).onlyFor("text", "json"),
            Setting.of("caseSensitive", FLAG).onlyFor("text", "json"),
            Setting.of("chn", FLAG).onlyFor("text", "json"),
            Setting.of("index_all", FLAG).onlyFor("json"),
            Setting.of("max_depth", NUMBER).byDefault(-1).onlyFor("json"),
            Setting.of("json_keys", FIELDS).onlyFor("json"),
            Setting.of("embedding", TEXT).keptUnlessNamed(),
            Setting.of("vector_index", TEXT).keptUnlessNamed()
        };
    }

    @Nullable
    Setting setting(String name) {
        return settings.get(name);
    }

    Set<String> names() {
        return settings.keySet();
    }

    /** The known name that an unknown one is too like to be a new setting of the service. */
    Optional<String> nearMiss(String name) {
        return Spelling.nearest(name, names()).filter(near -> Spelling.distance(name, near) <= NEAR_MISS_EDITS);
    }

    boolean isField() {
        return this == KEY || this == LEAF;
    }

    /** The level of the fields that an object of this level holds. */
    Level fields() {
        return this == INDEX ? KEY : LEAF;
    }

    List<String> fieldTypes() {
        return this == KEY ? List.of("text", "long", "double", "json") : List.of("text", "long", "double");
    }
}
