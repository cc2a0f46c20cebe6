package io.bactrian.splunk;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.util.Optional;

/** Decides whether a field's text can be embedded as JSON without losing any of it. */
final class Unfolding {
    private static final int MAX_DEPTH = 64;
    // A name that repeats would lose one of its values to whoever parses the event.
    private static final JsonFactory STRICT = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
            .build();

    private Unfolding() {}

    /** A quick look that rules most text out. */
    static boolean mayBeJson(byte[] data, int start, int length) {
        for (int at = start; at < start + length; at++) {
            if (data[at] < 0 || data[at] > ' ') {
                return data[at] == '{' || data[at] == '[';
            }
        }
        return false;
    }

    /** The text on one line, if it is one JSON object or array. Its numbers keep every digit, since none is parsed. */
    static Optional<String> embeddable(String text) {
        try (JsonParser parser = STRICT.createParser(text)) {
            JsonToken first = parser.nextToken();
            if (first == null || !first.isStructStart() || parser.skipChildren().nextToken() != null) {
                return Optional.empty();
            }
            // Inside valid JSON a line break can only be white space.
            return Optional.of(text.replace('\n', ' ').replace('\r', ' '));
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
