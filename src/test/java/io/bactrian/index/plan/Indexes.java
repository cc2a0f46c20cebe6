package io.bactrian.index.plan;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.files.UserDocument;

/** Indexes written as YAML in a test. */
public final class Indexes {
    private Indexes() {}

    public static JsonNode tree(String yaml) {
        return UserDocument.parse(yaml, "index.yaml").root();
    }

    public static DesiredIndex desired(String yaml, DesiredIndex.Mode mode) {
        return DesiredIndex.of(UserDocument.parse(yaml, "index.yaml"), mode);
    }

    public static IndexPlan plan(String live, String file, DesiredIndex.Mode mode) {
        return IndexPlan.of(new LiveIndex(tree(live), null), desired(file, mode));
    }
}
