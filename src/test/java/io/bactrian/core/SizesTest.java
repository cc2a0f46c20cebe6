package io.bactrian.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SizesTest {
    @ParameterizedTest
    @CsvSource({"1000000,1000000", "100B,100", "100k,102400", "16M,16777216", "16MB,16777216", "5GiB,5368709120"})
    void readsEveryFormAndItsOwn(String text, long bytes) {
        assertThat(Sizes.parse("size", text, 0, Long.MAX_VALUE)).isEqualTo(bytes);
        assertThat(Sizes.parse("size", Sizes.format(bytes), 0, Long.MAX_VALUE)).isEqualTo(bytes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "M", "-1M", "1.5M", "1 M", "99K", "6G", "9999999999G"})
    void refusesAnythingElseAndGivesTheRange(String text) {
        assertThatThrownBy(() -> Sizes.parse("partSize", text, 100 << 10, 5L << 30))
                .isInstanceOfSatisfying(
                        Failure.class, e -> assertThat(e.explain()).contains("partSize cannot be", "from 100K to 5G"));
    }
}
