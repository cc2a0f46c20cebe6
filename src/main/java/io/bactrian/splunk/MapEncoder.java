package io.bactrian.splunk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.logs.LogEvent;
import io.bactrian.logs.LogText;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the envelope of a map or of text. */
final class MapEncoder {
    private static final JsonFactory JSON =
            JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

    private final EnvelopeFormat format;

    MapEncoder(EnvelopeFormat format) {
        this.format = format;
    }

    /** {@code id} serves an event that has none of its own. */
    void write(@Nullable Object item, String id, JsonBuffer out) {
        try (JsonGenerator json = JSON.createGenerator(out)) {
            json.writeStartObject();
            json.writeFieldName("event");
            Object event = item instanceof ObjectNode tree ? Json.map(tree) : item;
            if (event instanceof Map<?, ?> map) {
                writeMap(map, item instanceof LogEvent log ? log.id() : id, json);
            } else {
                json.writeString(event == null ? "" : text(event));
                writeIndexed(format.eventId() ? Map.of(EnvelopeFormat.EVENT_ID, id) : Map.of(), name -> true, json);
            }
            json.writeRaw(format.metadata());
            json.writeEndObject();
            json.writeRaw('\n');
        } catch (IOException e) {
            throw new Failure(
                    "UnsupportedBody",
                    "An event cannot be written as JSON: " + Failure.reason(e) + ".",
                    "Send maps, lists and text.",
                    e);
        }
    }

    private void writeMap(Map<?, ?> map, String id, JsonGenerator json) throws IOException {
        Map<String, @Nullable Object> event = new LinkedHashMap<>(2 * map.size());
        map.forEach((key, value) -> event.put(String.valueOf(key), value));
        Optional<BigDecimal> time = takeTime(event)
                .or(() -> map instanceof LogEvent log ? Optional.of(seconds(log.time())) : Optional.empty());
        if (format.eventId()) {
            Object own = event.get(EnvelopeFormat.EVENT_ID);
            event.put(
                    EnvelopeFormat.EVENT_ID,
                    own == null ? id : Stream.concat(values(own), Stream.of(id)).toList());
        }
        json.writeStartObject();
        for (Map.Entry<String, @Nullable Object> field : event.entrySet()) {
            json.writeFieldName(field.getKey());
            writeValue(field.getValue(), format.isUnfolded(field.getKey()), json);
        }
        json.writeEndObject();
        if (time.isPresent()) {
            json.writeFieldName("time");
            // Splunk refuses an exponent.
            json.writeNumber(time.get().stripTrailingZeros().toPlainString());
        }
        writeIndexed(event, format::isIndexed, json);
    }

    /** Moves a time that is given as a number out of the event. */
    private static Optional<BigDecimal> takeTime(Map<String, @Nullable Object> event) {
        if (!(event.get(LogEvent.TIME) instanceof Number seconds)
                || !(seconds.doubleValue() >= 0 && seconds.doubleValue() < 1e11)) {
            return Optional.empty();
        }
        event.remove(LogEvent.TIME);
        BigDecimal time = new BigDecimal(seconds.toString());
        if (event.get(LogEvent.NANOS) instanceof Number nanos
                && nanos.longValue() >= 0
                && nanos.longValue() < 1_000_000_000) {
            event.remove(LogEvent.NANOS);
            time = time.add(BigDecimal.valueOf(nanos.longValue(), 9));
        }
        return Optional.of(time);
    }

    private static BigDecimal seconds(Instant time) {
        return BigDecimal.valueOf(time.getEpochSecond()).add(BigDecimal.valueOf(time.getNano(), 9));
    }

    private void writeValue(@Nullable Object value, boolean unfold, JsonGenerator json) throws IOException {
        if (value instanceof String || value instanceof byte[]) {
            String text = text(value);
            Optional<String> embedded = unfold ? Unfolding.embeddable(text) : Optional.empty();
            if (embedded.isPresent()) {
                json.writeRawValue(embedded.get());
            } else {
                json.writeString(text);
            }
        } else if (value == null || value instanceof Number || value instanceof Boolean || value instanceof JsonNode) {
            json.writeRawValue(value == null ? "null" : Json.write(value));
        } else if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> field : map.entrySet()) {
                json.writeFieldName(String.valueOf(field.getKey()));
                writeValue(field.getValue(), false, json);
            }
            json.writeEndObject();
        } else if (value instanceof Collection<?> || value instanceof Object[]) {
            json.writeStartArray();
            for (Object item : values(value).toList()) {
                writeValue(item, unfold, json);
            }
            json.writeEndArray();
        } else {
            json.writeString(text(value));
        }
    }

    /** Splunk refuses anything in {@code fields} but text and lists of text. */
    private void writeIndexed(
            Map<String, ? extends @Nullable Object> event, Predicate<String> wanted, JsonGenerator json)
            throws IOException {
        boolean started = false;
        for (Map.Entry<String, ? extends @Nullable Object> field : event.entrySet()) {
            Object value = field.getValue();
            if (value != null && wanted.test(field.getKey())) {
                if (!started) {
                    json.writeObjectFieldStart("fields");
                    started = true;
                }
                json.writeFieldName(field.getKey());
                writeValue(
                        value instanceof Collection<?>
                                ? values(value).map(this::flat).toList()
                                : flat(value),
                        false,
                        json);
            }
        }
        if (started) {
            json.writeEndObject();
        }
    }

    private String flat(@Nullable Object value) {
        if (!(value instanceof Map<?, ?> || value instanceof Collection<?> || value instanceof Object[])) {
            return text(value);
        }
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(text)) {
            writeValue(value, false, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static Stream<?> values(Object value) {
        if (value instanceof Object[] array) {
            return Arrays.stream(array);
        }
        return value instanceof Collection<?> many ? many.stream() : Stream.of(value);
    }

    private String text(@Nullable Object value) {
        return value instanceof byte[] bytes
                ? LogText.decode(bytes, 0, bytes.length, requireNonNullElse(format.charset(), UTF_8))
                : String.valueOf(value);
    }
}
