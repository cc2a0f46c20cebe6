package io.bactrian.index.plan;

import static io.bactrian.index.plan.IndexSetting.Shape.FIELDS;
import static io.bactrian.index.plan.IndexSetting.Shape.FLAG;
import static io.bactrian.index.plan.IndexSetting.Shape.NUMBER;
import static io.bactrian.index.plan.IndexSetting.Shape.TEXT;
import static io.bactrian.index.plan.IndexSetting.Shape.TEXTS;

import io.bactrian.core.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The schema of an index: its four kinds of object and the settings that each is known to hold. */
@SuppressWarnings("ImmutableEnumChecker") // The settings are never changed.
enum SchemaLevel {
    INDEX(
            IndexSetting.of("line", IndexSetting.Shape.LINE),
            IndexSetting.of("keys", FIELDS),
            IndexSetting.of("scan_index", FLAG),
            IndexSetting.of("max_text_len", NUMBER).byDefault(2048),
            IndexSetting.of("log_reduce", FLAG),
            IndexSetting.of("log_reduce_white_list", TEXTS),
            IndexSetting.of("log_reduce_black_list", TEXTS)),
    /** The full-text index. */
    LINE(
            IndexSetting.of("token", TEXTS),
            IndexSetting.of("caseSensitive", FLAG),
            IndexSetting.of("chn", FLAG),
            IndexSetting.of("include_keys", TEXTS),
            IndexSetting.of("exclude_keys", TEXTS),
            IndexSetting.of("option_token", TEXTS).keptUnlessNamed(),
            IndexSetting.of("auto_key_detect", FLAG).keptUnlessNamed(),
            IndexSetting.of("auto_key_count_limit", NUMBER).keptUnlessNamed(),
            IndexSetting.of(SchemaLevel.DISCOVERED, TEXTS).keptUnlessNamed()),
    /** A field under {@code keys}. */
    KEY(field()),
    /** A field under {@code json_keys}. It is never of type json, so the settings for that type never apply. */
    LEAF(field());

    /** The fields that the service has found by itself, and goes on adding to while auto_key_detect is on. */
    static final String DISCOVERED = "auto_text_keys";

    static final List<String> RESPONSE_ONLY = List.of("ttl", "index_mode", "lastModifyTime", "storage");

    private static final int NEAR_MISS_EDITS = 2;

    private final Map<String, IndexSetting> settings = new LinkedHashMap<>();

    SchemaLevel(IndexSetting... known) {
        for (IndexSetting setting : known) {
            settings.put(setting.name(), setting);
        }
    }

    private static IndexSetting[] field() {
        return new IndexSetting[] {
            IndexSetting.of("type", TEXT),
            IndexSetting.of("doc_value", FLAG),
            IndexSetting.of("alias", TEXT),
            IndexSetting.of("token", TEXTS).onlyFor("text", "json"),
            IndexSetting.of("caseSensitive", FLAG).onlyFor("text", "json"),
            IndexSetting.of("chn", FLAG).onlyFor("text", "json"),
            IndexSetting.of("index_all", FLAG).onlyFor("json"),
            IndexSetting.of("max_depth", NUMBER).byDefault(-1).onlyFor("json"),
            IndexSetting.of("json_keys", FIELDS).onlyFor("json"),
            IndexSetting.of("embedding", TEXT).keptUnlessNamed(),
            IndexSetting.of("vector_index", TEXT).keptUnlessNamed()
        };
    }

    @Nullable
    IndexSetting setting(String name) {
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
    SchemaLevel fields() {
        return this == INDEX ? KEY : LEAF;
    }

    List<String> fieldTypes() {
        return this == KEY ? List.of("text", "long", "double", "json") : List.of("text", "long", "double");
    }
}
