package io.bactrian.bench.forward;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import io.bactrian.logs.LogPull;
import io.bactrian.rules.file.RuleFiles;
import io.bactrian.sandbox.sls.CloudLogs;
import io.bactrian.splunk.HecConfiguration;
import io.bactrian.splunk.encode.EnvelopeFormat;
import io.bactrian.splunk.encode.Events;
import io.bactrian.testing.Pulls;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchmarkRulesTest {
    @Test
    void theBaselineAndTheRulesSendTheSameEvents(@TempDir Path folder) throws IOException {
        BenchmarkRules.writeFiles(folder);
        LogPull pull = Pulls.of(
                Pulls.ORIGIN,
                UTF_8,
                List.of(new CloudLogs(1).group(CloudLogs.Shape.ACTIONTRAIL, 0, 200, Instant.now())));
        LogPull ruled = RuleFiles.load(folder.resolve("seven.yaml").toString())
                .apply(pull)
                .logs();

        BenchmarkRules baseline = new BenchmarkRules();
        List<JsonNode> expected = new ArrayList<>();
        for (Map<String, Object> log : pull) {
            Map<String, String> fields = new HashMap<>();
            log.forEach((name, value) -> fields.put(name, value.toString()));
            fields.remove("__time__");
            baseline.envelope(fields).ifPresent(envelope -> expected.add(Json.parse(Json.write(envelope))));
        }

        assertThat(pull.bytes().size() / 200).isBetween(1200, 1400);
        assertThat(Events.envelopes(ruled, EnvelopeFormat.of(new HecConfiguration())))
                .hasSizeBetween(170, 190)
                .map(Json::parse)
                .isEqualTo(expected);
    }
}
