package io.bactrian.sls.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bactrian.core.Failure;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartTest {
    @ParameterizedTest
    @CsvSource({
        "2018-12-26T00:00:00+08:00,, 2018-12-25T16:00:00Z",
        "2018-12-26T00:00:00.5Z, Asia/Shanghai, 2018-12-26T00:00:00Z",
        "2018-12-26 0:0:0 Asia/Shanghai,, 2018-12-25T16:00:00Z",
        "2018-12-26 0:0:0+0800,, 2018-12-25T16:00:00Z",
        "2018-12-26 0:0:0+8:00,, 2018-12-25T16:00:00Z",
        "2018-12-26 0:0:0 UTC-3:30,, 2018-12-26T03:30:00Z",
        "2018-12-26 0:0:0 UTC,, 2018-12-26T00:00:00Z",
        "2018-12-26 0:0:0, Asia/Shanghai, 2018-12-25T16:00:00Z",
        "2018-12-26, UTC, 2018-12-26T00:00:00Z",
        "1545782400,, 2018-12-26T00:00:00Z"
    })
    void timesAreRead(String text, String zone, Instant expected) {
        assertThat(Start.parse(text, zone)).isEqualTo(new Start.At(expected));
    }

    @ParameterizedTest
    @CsvSource({
        "2018-12-26 0:0:0, no time zone",
        "2018-02-30 0:0:0 UTC, cannot be read",
        "2018-12-26 0:0:0 Asia/Shangai, cannot be read",
        "1545782400000, is not begin",
        "20181226, is not begin",
        "latest, is not begin"
    })
    void doubtfulTimesAreRefused(String text, String reason) {
        assertThatThrownBy(() -> Start.parse(text, null))
                .isInstanceOf(Failure.class)
                .hasMessageContaining(reason);
    }
}
