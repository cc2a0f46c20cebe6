package io.bactrian.logs;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.files.UserText;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Reads logs from a user's file, in the form that {@link LogJson} writes: one JSON object for each log. */
public final class LogSamples {
    private static final ObjectReader EXACT = Json.MAPPER
            .reader()
            .with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .with(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private LogSamples() {}

    /** The objects may stand on lines of their own, or in one array. */
    public static List<LogEvent> read(Path file) {
        List<LogEvent> logs = new ArrayList<>();
        int line = 1;
        try (JsonParser parser = EXACT.createParser(UserText.read(file))) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                line = parser.currentTokenLocation().getLineNr();
                if (token == JsonToken.START_OBJECT) {
                    logs.add(toEvent(requireLog(EXACT.readTree(parser), file, line), logs.size()));
                } else if (token.isScalarValue()) {
                    throw notALog(file, line, "this is no JSON object");
                }
            }
        } catch (IOException | NumberFormatException e) {
            // The parser's message would quote the log.
            int at = e instanceof JsonProcessingException json && json.getLocation() != null
                    ? json.getLocation().getLineNr()
                    : line;
            throw notALog(file, at, "this is not valid JSON, or gives a name twice");
        }
        if (logs.isEmpty()) {
            throw notALog(file, line, "there are no logs here");
        }
        return logs;
    }

    private static JsonNode requireLog(JsonNode json, Path file, int line) {
        if (json.path("event").isObject() && json.path("time").isNumber() && !json.has(LogEvent.TOPIC)) {
            throw notALog(file, line, "this is an envelope for Splunk, and not a log");
        }
        return json;
    }

    private static Failure notALog(Path file, int line, String problem) {
        return new Failure(
                ErrorCode.InvalidFile,
                file + ":" + line + ": " + problem + ".",
                "Give one JSON object of fields on each line, as `bactrian tail --raw` prints them.");
    }

    /** A log as Log Service would hold it: every value is text, and a list of texts is a key that repeats. */
    public static LogEvent toEvent(JsonNode fields, int number) {
        LogEvent log = new LogEvent("sample-", number);
        Instant time = LogTimes.parse(fields.path(LogEvent.TIME).asText(), null);
        fields.properties().forEach(field -> {
            String name = field.getKey();
            if (time == null || !(name.equals(LogEvent.TIME) || name.equals(LogEvent.NANOS))) {
                valuesOf(field.getValue())
                        .forEach(value -> log.add(name, value.isValueNode() ? value.asText() : value.toString()));
            }
        });
        if (time != null) {
            int nanos = fields.path(LogEvent.NANOS).asInt();
            log.setTime(time.getEpochSecond(), nanos > 0 && nanos < 1_000_000_000 ? nanos : time.getNano());
        }
        return log;
    }

    private static Iterable<JsonNode> valuesOf(JsonNode value) {
        return value.isArray() && value.size() > 1 && value.valueStream().allMatch(JsonNode::isTextual)
                ? value
                : List.of(value);
    }
}
