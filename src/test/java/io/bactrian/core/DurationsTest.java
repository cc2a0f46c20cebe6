package io.bactrian.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DurationsTest {
    @ParameterizedTest
    @CsvSource({"500ms,PT0.5S", "5s,PT5S", "1m30s,PT1M30S", "2h,PT2H", "7d,PT168H", "1d2h,PT26H", "0s,PT0S"})
    void readsAndWritesTheSameText(String text, Duration duration) {
        assertThat(Durations.parse(text)).isEqualTo(duration);
        assertThat(Durations.format(duration)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({
        "5,PT0.005S",
        "0,PT0S",
        "60000,PT1M",
        "PT1M30S,PT1M30S",
        "pt2h,PT2H",
        "30s1m,PT1M30S",
        "5sec,PT5S",
        "5min,PT5M",
        "1day,PT24H",
        "2hours,PT2H",
        "007d,PT168H"
    })
    void readsWhatCamelReadsToo(String text, Duration duration) {
        assertThat(Durations.parse(text)).isEqualTo(duration);
    }

    @Test
    void aVeryLongTimeCanStillBeCountedInNanoseconds() {
        assertThat(Durations.parse("999999999d").toNanos()).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1m30", "5S", "P", "PT-5S", "s", "-5s", "1.5s", "5 s", "5w", "99999999999999999999d"})
    void refusesAnythingElse(String text) {
        assertThatThrownBy(() -> Durations.parse(text))
                .isInstanceOf(Failure.class)
                .hasMessageContaining("not a duration");
    }

    @Test
    void showsOnlyTheTwoLargestUnits() {
        assertThat(Durations.format(Duration.parse("PT1H2M3.004S"))).isEqualTo("1h2m");
    }
}
