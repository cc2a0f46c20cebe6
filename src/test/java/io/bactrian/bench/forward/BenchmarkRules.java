package io.bactrian.bench.forward;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The rules that the benchmark runs, as files, and the seven again as one would write them with Jackson's tree. */
final class BenchmarkRules {
    private static final String KEY = "benchmark";
    private static final Pattern ADDRESS = Pattern.compile("[\\w.]+@[\\w.]+");
    private static final String SEVEN = """
            rules:
              - {when: {event.eventRW: Read}, drop: true}
              - remove: [event.requestParameterJson]
              - redact: {fields: [event.requestParameters.Description], pattern: '%s'}
              - hash: {fields: [event.sourceIpAddress], keyFile: hash.key}
              - time: {field: event.eventTime}
              - unfold: [event]
              - splunk: {index: audit}
            """.formatted(ADDRESS);
    private static final List<String> PATHS = List.of(
            "event.eventName",
            "__topic__",
            "event.userIdentity.userName",
            "event.serviceName",
            "event.errorCode",
            "event.acsRegion",
            "event.requestParameters.InstanceId",
            "event.eventType",
            "event.userIdentity.type",
            "event.sourceIpAddress");

    private final ObjectMapper jackson = new ObjectMapper();
    private final Mac mac;

    BenchmarkRules() {
        try {
            mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(KEY.getBytes(UTF_8), "HmacSHA256"));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    static void writeFiles(Path folder) throws IOException {
        Files.writeString(folder.resolve("hash.key"), KEY);
        Files.writeString(folder.resolve("seven.yaml"), SEVEN);
        for (int count : List.of(5, 50)) {
            Files.writeString(
                    folder.resolve(count + "-misses.yaml"),
                    IntStream.range(0, count)
                            .mapToObj(rule -> "  - {when: {%s: other-%d}, drop: true}\n"
                                    .formatted(PATHS.get(rule % PATHS.size()), rule))
                            .collect(joining("", "rules:\n", "")));
        }
    }

    /** The envelope of a log, unless it is dropped. */
    Optional<Map<String, Object>> envelope(Map<String, String> log) throws IOException {
        ObjectNode event = (ObjectNode) jackson.readTree(log.get("event"));
        if (event.path("eventRW").asText().equals("Read")) {
            return Optional.empty();
        }
        event.remove("requestParameterJson");
        ObjectNode parameters = (ObjectNode) event.get("requestParameters");
        parameters.put(
                "Description",
                ADDRESS.matcher(parameters.path("Description").asText()).replaceAll("***"));
        event.put(
                "sourceIpAddress",
                HexFormat.of()
                        .formatHex(mac.doFinal(
                                event.path("sourceIpAddress").asText().getBytes(UTF_8))));
        Map<String, Object> fields = new LinkedHashMap<>(log);
        fields.put("event", event);
        long time = Instant.parse(event.path("eventTime").asText()).getEpochSecond();
        return Optional.of(Map.of("event", fields, "time", time, "index", "audit"));
    }
}
