package io.bactrian.logs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.temporal.TemporalAccessor;
import org.apache.camel.Converter;

/** Logs as JSON Lines, so that {@code file:}, {@code http:} and {@code kafka:} take them with no marshalling step. */
@Converter(generateLoader = true)
public final class LogJson {
    // Unlike the project's mapper, it keeps nulls and every digit.
    private static final ObjectMapper EXACT = new ObjectMapper()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .registerModule(new SimpleModule()
                    .addSerializer(TemporalAccessor.class, ToStringSerializer.instance)
                    .addSerializer(byte[].class, new BytesAsText()));

    private LogJson() {}

    /** One line for each log, each with its line end. */
    @Converter
    public static String toLines(LogPull logs) {
        StringBuilder lines = new StringBuilder();
        logs.read(log -> lines.append(write(log)).append('\n'));
        return lines.toString();
    }

    @Converter
    public static byte[] toBytes(LogPull logs) {
        return toLines(logs).getBytes(UTF_8);
    }

    @Converter
    public static InputStream toInputStream(LogPull logs) {
        return new ByteArrayInputStream(toBytes(logs));
    }

    /** One log, with no line end. */
    @Converter
    public static String toLine(LogEvent log) {
        return write(log);
    }

    @Converter
    public static byte[] toLineBytes(LogEvent log) {
        return (write(log) + "\n").getBytes(UTF_8);
    }

    @Converter
    public static InputStream toLineInputStream(LogEvent log) {
        return new ByteArrayInputStream(toLineBytes(log));
    }

    /** A log, or one of its values, as JSON text. */
    public static String write(Object value) {
        try {
            return EXACT.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw unwritable(e);
        }
    }

    /** Valid JSON as maps and lists. It stays text if Java has no type for one of its numbers. */
    public static Object parse(String json) {
        try {
            return requireNonNull(EXACT.readValue(json, Object.class));
        } catch (JsonProcessingException | NumberFormatException e) {
            return json;
        }
    }

    /** Valid JSON as a tree that keeps every digit. */
    public static JsonNode tree(String json) {
        return EXACT.valueToTree(parse(json));
    }

    /** The cause is left out, since its message may quote the log. */
    public static Failure unwritable(Throwable cause) {
        return new Failure(
                ErrorCode.UnsupportedBody,
                "An event cannot be written as JSON (" + cause.getClass().getSimpleName() + ").",
                "Send maps, lists and text, nested less than 1000 deep.");
    }

    /** As {@code hec:} sends them. In Base64 a mask would not find what they hold. */
    private static final class BytesAsText extends JsonSerializer<byte[]> {
        @Override
        public void serialize(byte[] bytes, JsonGenerator json, SerializerProvider unused) throws IOException {
            json.writeString(LogText.decode(bytes, 0, bytes.length, UTF_8));
        }
    }
}
