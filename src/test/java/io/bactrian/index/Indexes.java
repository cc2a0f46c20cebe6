package io.bactrian.index;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.files.UserDocument;

/** Indexes written as YAML in a test. */
final class Indexes {
    private Indexes() {}

    static JsonNode tree(String yaml) {
        return UserDocument.parse(yaml, "index.yaml").root();
    }

    static Wish wish(String yaml, Wish.Mode mode) {
        return Wish.of(UserDocument.parse(yaml, "index.yaml"), mode);
    }

    static IndexPlan plan(String live, String file, Wish.Mode mode) {
        return IndexPlan.of(new LiveIndex(tree(live), null), wish(file, mode));
    }
}
