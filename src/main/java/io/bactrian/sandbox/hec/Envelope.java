package io.bactrian.sandbox.hec;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import io.bactrian.core.Json;

/**
 * One event as it was posted.
 *
 * @param sequence the number in its event's {@code seq} field, or -1
 */
@SuppressWarnings("ArrayRecordComponent") // A view into the request, which is never compared.
record Envelope(byte[] body, int start, int length, long sequence) {
    private static final ObjectReader EXACT_NUMBERS = Json.MAPPER
            .reader()
            .with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .without(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES);

    String text() {
        return new String(body, start, length, UTF_8);
    }

    JsonNode json() {
        try {
            return EXACT_NUMBERS.readTree(text());
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }
}
