package io.bactrian.index;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.index.plan.IndexFormat;

/** An index as a file for people to keep and edit. */
public final class IndexText {
    private IndexText() {}

    /** The service's reply as the content of a file with this name, which applies back with no change. */
    public static String forFile(String name, JsonNode reply) {
        return IndexFormat.forFile(name, reply);
    }
}
