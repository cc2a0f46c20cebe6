package io.bactrian.logs;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeliveryTest {
    @ParameterizedTest
    @CsvSource({"PT0S, PT0S", "PT1M, PT0S", "PT3M, PT30S", "PT5M, PT1M", "P3D, PT1M40S"})
    void retriesOfAStuckPullWaitLongerAndLonger(Duration stuck, Duration pause) {
        assertThat(Delivery.extraPause(stuck)).isEqualTo(pause);
    }
}
