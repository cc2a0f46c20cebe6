package io.bactrian.splunk.send;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.core.Json;
import io.bactrian.splunk.http.HecCodes;
import io.bactrian.splunk.http.HecReply;
import java.util.List;

/** Any reply, as four lines: status, events sent, Retry-After and body. No reply passes for more than it says. */
public final class HecReplyFuzzer {
    private HecReplyFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String[] lines = new String(input, UTF_8).split("\n", 4);
        if (lines.length < 4 || !lines[0].matches("[1-5][0-9]{2}") || !lines[1].matches("[1-9][0-9]{0,5}")) {
            return;
        }
        int events = Integer.parseInt(lines[1]);
        HecReply reply = HecReply.parse(Integer.parseInt(lines[0]), lines[3], lines[2], List.of());
        Verdict verdict = Verdict.of(reply, events);

        assertThat(reply.retryAfter().toMillis()).isNotNegative();
        assertThat(reply.ackId().orElse(0)).isNotNegative();
        if (verdict instanceof Verdict.Accepted) {
            assertThat(lines[0]).isEqualTo("200");
            assertThat(Json.parse(lines[3]).path("code").asText()).isIn("0", "24", "25");
        } else if (verdict instanceof Verdict.Refused refused) {
            assertThat(lines[0]).isIn("400", "413");
            assertThat(refused.position()).isBetween(0, events - 1);
        } else if (verdict instanceof Verdict.Stopped stopped) {
            assertThat(stopped.position()).isBetween(0, events - 1);
        } else if (verdict instanceof Verdict.Failed) {
            assertThat(HecCodes.explain("the collector", reply, null).getMessage())
                    .doesNotContain("planted");
        } else {
            assertThat(events).as("a request that is to be made smaller").isGreaterThan(1);
        }
    }
}
