package io.bactrian.splunk.encode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.logs.LogEvent;
import io.bactrian.logs.LogJson;
import io.bactrian.logs.LogText;
import io.bactrian.logs.LogTimes;
import io.bactrian.logs.Routing;
import io.bactrian.logs.bytes.JsonBuffer;
import io.bactrian.logs.bytes.Unfolding;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the envelope of a map or of text. */
final class MapEncoder {
    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET, StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .build();

    private static final Pattern MARSHALLED = Pattern.compile("\\s*+(?:\\[\\s*+\\{|\\{(?s:.*)\"__topic__\")");

    private final EnvelopeFormat format;
    private @Nullable Unfolding unfolding;
    private Routing routing = Routing.NONE;
    private byte[] ending;

    MapEncoder(EnvelopeFormat format) {
        this.format = format;
        ending = format.ending(routing);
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
                writeText(event == null ? "" : text(event), json);
                writeIndexed(format.eventId() ? Map.of(EnvelopeFormat.EVENT_ID, id) : Map.of(), name -> true, json);
            }
        } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
            throw LogJson.unwritable(e);
        }
        Routing ofLog = item instanceof LogEvent log ? log.routing() : Routing.NONE;
        if (!ofLog.equals(routing)) {
            routing = ofLog;
            ending = format.ending(routing);
        }
        out.write(ending);
    }

    private void writeText(String text, JsonGenerator json) throws IOException {
        if (MARSHALLED.matcher(text).lookingAt()) {
            format.warnings()
                    .warn(
                            MARSHALLED,
                            "hec got logs as JSON text, and sends each body as one event, with no time of its own."
                                    + " Remove the step before hec that marshals or converts them.");
        }
        json.writeString(text);
    }

    private void writeMap(Map<?, ?> map, String id, JsonGenerator json) throws IOException {
        Map<String, @Nullable Object> event = new LinkedHashMap<>(2 * map.size());
        if (format.eventId()) {
            // It comes first, since Splunk extracts fields only from the start of a long event.
            event.put(EnvelopeFormat.EVENT_ID, null);
        }
        map.forEach((key, value) -> event.put(String.valueOf(key), value));
        LogEvent log = map instanceof LogEvent pulled ? pulled : null;
        Optional<BigDecimal> time = takeTime(event, log != null && log.hasTimeField())
                .or(() -> log != null && log.hasTime() ? Optional.of(seconds(log.time())) : Optional.empty());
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

    /** Moves the time out of the event. Text that the log itself had under that name is a field like any other. */
    private Optional<BigDecimal> takeTime(Map<String, @Nullable Object> event, boolean ownField) {
        Object given = event.get(LogEvent.TIME);
        if (given == null || (ownField && !(given instanceof Number))) {
            return Optional.empty();
        }
        BigDecimal time = readTime(given);
        if (time == null) {
            format.warnings()
                    .warn(
                            LogEvent.TIME,
                            "An event's __time__ is not a time that hec can read, so it is sent as a field."
                                    + " Give epoch seconds or milliseconds, or ISO 8601 with a zone.");
            return Optional.empty();
        }
        event.remove(LogEvent.TIME);
        if (event.get(LogEvent.NANOS) instanceof Number nanos
                && nanos.longValue() >= 0
                && nanos.longValue() < 1_000_000_000) {
            event.remove(LogEvent.NANOS);
            // A time with a fraction of its own was set by a step, and the nanoseconds belong to the old one.
            if (time.stripTrailingZeros().scale() <= 0) {
                time = time.add(BigDecimal.valueOf(nanos.longValue(), 9));
            }
        }
        return Optional.of(time);
    }

    private static @Nullable BigDecimal readTime(Object given) {
        String text = given instanceof Date date ? date.toInstant().toString() : given.toString();
        if (given instanceof Number number && number.doubleValue() >= 0 && number.doubleValue() < 1e20) {
            if (number.doubleValue() < 1e11) {
                return new BigDecimal(text);
            }
            text = new BigDecimal(text).toPlainString();
        }
        Instant time = given instanceof ZonedDateTime zoned
                ? LogTimes.ifInRange(zoned.toInstant())
                : LogTimes.parse(text.strip(), null);
        return time == null ? null : seconds(time);
    }

    private Unfolding unfolding() {
        if (unfolding == null) {
            unfolding = new Unfolding();
        }
        return unfolding;
    }

    private static BigDecimal seconds(Instant time) {
        return BigDecimal.valueOf(time.getEpochSecond()).add(BigDecimal.valueOf(time.getNano(), 9));
    }

    private void writeValue(@Nullable Object value, boolean unfold, JsonGenerator json) throws IOException {
        if (value instanceof String || value instanceof byte[]) {
            String text = text(value);
            Optional<String> embedded = unfold ? unfolding().embeddable(text) : Optional.empty();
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
