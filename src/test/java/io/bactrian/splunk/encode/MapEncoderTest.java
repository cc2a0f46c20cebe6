package io.bactrian.splunk.encode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bactrian.logs.LogJson;
import io.bactrian.logs.LogPull;
import io.bactrian.logs.Origin;
import io.bactrian.sandbox.sls.LogGroupBuilder;
import io.bactrian.splunk.HecConfiguration;
import io.bactrian.testing.LogLines;
import io.bactrian.testing.Pulls;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class MapEncoderTest {
    private static final Instant TIME = Instant.parse("2023-11-14T22:13:20.250Z");

    private final EnvelopeFormat format = EnvelopeFormat.of(new HecConfiguration());
    private final LogPull pull =
            Pulls.of(new LogGroupBuilder().log(1_600_000_000, 7).field("card", "planted"));

    @Test
    void aTimeInAnyUsualFormBecomesTheEventsTime() {
        for (Object time : List.of(
                1_700_000_000.25,
                1_700_000_000_250L,
                1.70000000025e12,
                1_700_000_000_250_000L,
                "1700000000.25",
                "1700000000250",
                "2023-11-15 06:13:20.25+08:00",
                TIME,
                Date.from(TIME),
                TIME.atZone(ZoneId.of("Asia/Shanghai")))) {
            pull.get(0).put("__time__", time);
            assertThat(Events.envelopes(List.of(pull.get(0), Map.of("__time__", time, "a", "b")), format))
                    .as("%s", time)
                    .hasSize(2)
                    .allMatch(envelope -> envelope.endsWith("\"time\":1700000000.25}") && !envelope.contains("__time"));
        }
    }

    @Test
    void anUnreadableTimeStaysAFieldAndDrawsOneWarning() {
        try (LogLines log = new LogLines("io.bactrian.splunk")) {
            assertThat(Events.envelopes(List.of(Map.of("__time__", "noon"), Map.of("__time__", -1)), format))
                    .containsExactly("{\"event\":{\"__time__\":\"noon\"}}", "{\"event\":{\"__time__\":-1}}");
            assertThat(log.lines())
                    .singleElement()
                    .asString()
                    .contains("__time__")
                    .doesNotContain("noon");
        }
    }

    @Test
    void marshalledLogsDrawAWarningAndOtherTextDoesNot() {
        try (LogLines log = new LogLines("io.bactrian.splunk")) {
            Events.envelopes(List.of("[INFO] started", "{\"a\":1}"), format);
            assertThat(log.lines()).isEmpty();
            for (String text : List.of(LogJson.write(pull), LogJson.toLines(pull))) {
                Events.envelopes(text.getBytes(UTF_8), EnvelopeFormat.of(new HecConfiguration()));
            }
            assertThat(log.lines()).hasSize(2).allMatch(line -> line.contains("marshals") && !line.contains("planted"));
        }
    }

    @Test
    void noErrorAndNoToStringHoldsALogsText() {
        Map<String, Object> endless = new HashMap<>();
        endless.put("planted", endless);

        assertThatThrownBy(() -> Events.envelopes(endless, format))
                .hasMessageContaining("cannot be written as JSON")
                .hasMessageNotContaining("planted")
                .hasNoCause();
        assertThat(pull.toString()).isEqualTo("1 logs of shard 0 from MA==");
        assertThat(new ArrayList<>(pull).toString()).startsWith("[log 0-0-").doesNotContain("planted");
    }

    @Test
    void aLabelledOriginNamesItsProjectAndLogstoreOnBothPaths() {
        LogPull labelled = Pulls.of(
                new Origin("shop", "audit", 0, "MA==", OptionalLong.empty(), true),
                UTF_8,
                List.of(new LogGroupBuilder().log(1).field("a", "b").encode()));

        assertThat(Events.envelopes(labelled, format))
                .containsExactly("{\"event\":{\"a\":\"b\",\"__topic__\":\"\",\"__source__\":\"\","
                        + "\"__logstore__\":\"audit\",\"__project__\":\"shop\"},\"time\":1}")
                .isEqualTo(Events.envelopes(new ArrayList<>(labelled), format));
    }
}
