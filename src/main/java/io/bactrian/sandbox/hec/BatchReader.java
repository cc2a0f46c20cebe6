package io.bactrian.sandbox.hec;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.bactrian.core.Json;
import io.bactrian.sandbox.sls.AuditLogs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.LongPredicate;
import java.util.regex.Pattern;

/** Reads a request's envelopes as the collector does: it takes those before the first bad one, and no more. */
final class BatchReader {
    private static final Pattern TIME = Pattern.compile("[0-9]+(\\.[0-9]+)?");
    private static final int MAX_EVENT_BYTES = 5 << 20;

    /**
     * What became of a request.
     *
     * @param blamed the reply's {@code invalid-event-number}
     */
    record Batch(List<Envelope> taken, HecCode code, OptionalInt blamed) {}

    /** What one envelope's keys have shown so far. */
    private static final class Seen {
        private boolean event;
        private boolean fields;
        private long sequence = -1;
    }

    private final byte[] body;
    private final HecToken token;
    private final LongPredicate bad;
    private final List<Envelope> taken = new ArrayList<>();

    BatchReader(byte[] body, HecToken token, LongPredicate bad) {
        this.body = body;
        this.token = token;
        this.bad = bad;
    }

    Batch read() {
        int position = 0;
        HecCode code = HecCode.SUCCESS;
        try (JsonParser parser = Json.MAPPER.createParser(body)) {
            while (code == HecCode.SUCCESS && parser.nextToken() != null) {
                code = readEnvelope(parser);
                position += code == HecCode.SUCCESS ? 1 : 0;
            }
        } catch (IOException e) {
            code = HecCode.INVALID_FORMAT;
        }
        return switch (code) {
            // After an unknown key the rest is lost, yet the reply is a success if anything came before.
            case SUCCESS, NO_DATA ->
                new Batch(taken, position == 0 ? HecCode.NO_DATA : HecCode.SUCCESS, OptionalInt.empty());
            case INCORRECT_INDEX -> new Batch(taken, code, OptionalInt.of(position + 1));
            default -> new Batch(taken, code, OptionalInt.of(position));
        };
    }

    private HecCode readEnvelope(JsonParser parser) throws IOException {
        if (!parser.isExpectedStartObjectToken()) {
            return HecCode.INVALID_FORMAT;
        }
        int start = (int) parser.currentTokenLocation().getByteOffset();
        Seen seen = new Seen();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            parser.nextToken();
            HecCode code = readValue(key, parser, seen);
            if (code != HecCode.SUCCESS) {
                return code;
            }
        }
        if (!seen.event) {
            // Fields without an event are dropped, with no word of it.
            return seen.fields ? HecCode.SUCCESS : HecCode.EVENT_REQUIRED;
        }
        int length = (int) parser.currentLocation().getByteOffset() - start;
        Envelope envelope = new Envelope(body, start, length, seen.sequence);
        if (length > MAX_EVENT_BYTES || bad.test(seen.sequence)) {
            return HecCode.INVALID_FORMAT;
        }
        taken.add(envelope);
        return HecCode.SUCCESS;
    }

    private HecCode readValue(String key, JsonParser parser, Seen seen) throws IOException {
        boolean text = parser.hasToken(JsonToken.VALUE_STRING);
        seen.event |= key.equals("event");
        seen.fields |= key.equals("fields");
        return switch (key) {
            case "event" -> unless(readEvent(parser, seen), HecCode.EVENT_BLANK);
            case "fields" -> unless(isFlat(parser), HecCode.BAD_FIELDS);
            case "time" -> unless(TIME.matcher(parser.getText()).matches(), HecCode.BAD_FIELDS);
            case "index" ->
                text ? unless(token.allows(parser.getText()), HecCode.INCORRECT_INDEX) : HecCode.INVALID_FORMAT;
            case "host", "source", "sourcetype" -> unless(text, HecCode.INVALID_FORMAT);
            default -> HecCode.NO_DATA;
        };
    }

    private static HecCode unless(boolean fine, HecCode fault) {
        return fine ? HecCode.SUCCESS : fault;
    }

    /** Passes over an event, and says whether it holds anything. */
    private static boolean readEvent(JsonParser parser, Seen seen) throws IOException {
        if (!parser.isExpectedStartObjectToken()) {
            parser.skipChildren();
            return !parser.hasToken(JsonToken.VALUE_NULL) && !parser.getText().isBlank();
        }
        boolean filled = false;
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            parser.nextToken();
            if (key.equals(AuditLogs.SEQUENCE)) {
                seen.sequence = parser.getValueAsLong(-1);
            }
            parser.skipChildren();
            filled = true;
        }
        return filled;
    }

    /** Whether indexed fields are an object of plain values, and of lists of them. */
    private static boolean isFlat(JsonParser parser) throws IOException {
        if (!parser.isExpectedStartObjectToken()) {
            return false;
        }
        while (parser.nextFieldName() != null) {
            JsonToken value = parser.nextToken();
            if (value == JsonToken.START_ARRAY) {
                do {
                    value = parser.nextToken();
                } while (value.isScalarValue());
            }
            if (value.isStructStart()) {
                return false;
            }
        }
        return true;
    }
}
