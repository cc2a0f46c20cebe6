package io.bactrian.splunk.send;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bactrian.testing.Forwarding;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import org.apache.camel.CamelContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RateLimitTest {
    /** Each event is 1,024 bytes in its envelope, so the rates are all the same. */
    @ParameterizedTest
    @ValueSource(strings = {"100", "100K", "100KB/s"})
    void requestsAreSmallAndSpreadOverTime(String rate, @TempDir Path folder) throws Exception {
        try (Forwarding rig = new Forwarding(folder, 1)) {
            CamelContext context = rig.context((reader, sender) -> sender.setMaxRate(rate));
            context.start();
            long start = System.nanoTime();
            context.createProducerTemplate()
                    .sendBody("hec:" + rig.hec.url(), Collections.nCopies(50, "x".repeat(1011)));

            assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofMillis(390));
            assertThat(rig.hec.calls("Event")).isEqualTo(5);
            assertThat(rig.hec.largestRequest()).isEqualTo(10 * 1024);
            assertThat(rig.hec.indexedCount()).isEqualTo(50);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-5", "fast", "1.5M", "5/m"})
    void anythingElseIsRefused(String rate) {
        assertThatThrownBy(() -> RateLimit.parse(rate)).hasMessageContaining("maxRate cannot be \"" + rate + "\"");
    }
}
