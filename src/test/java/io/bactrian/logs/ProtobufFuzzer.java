package io.bactrian.logs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.splunk.HecConfiguration;
import io.bactrian.splunk.encode.EnvelopeFormat;
import io.bactrian.splunk.encode.Events;
import io.bactrian.testing.Pulls;
import java.util.ArrayList;
import java.util.List;

/** Any bytes as a log group: they are refused as damaged, or the byte path and the map path give the same events. */
public final class ProtobufFuzzer {
    private static final EnvelopeFormat FORMAT = EnvelopeFormat.of(new HecConfiguration());

    private ProtobufFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        LogPull pull;
        try {
            pull = Pulls.of(Pulls.ORIGIN, UTF_8, List.of(input));
            PullCheck.requireReadable(pull);
        } catch (Failure e) {
            assertThat(e.code()).isEqualTo(ErrorCode.DamagedPull.name());
            return;
        }
        List<JsonNode> fromBytes = events(pull);
        assertThat(fromBytes).hasSize(pull.size()).isEqualTo(events(new ArrayList<>(pull)));
    }

    private static List<JsonNode> events(Object body) {
        return Events.envelopes(body, FORMAT).stream().map(Json::parse).toList();
    }
}
