package io.bactrian.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackoffTest {
    @ParameterizedTest
    @CsvSource({"1,100", "2,200", "4,800", "5,1000", "2147483647,1000"})
    void doublesUpToTheCapWithAQuarterOfJitter(int failures, long full) {
        Backoff backoff = new Backoff(Duration.ofMillis(100), Duration.ofSeconds(1));

        assertThat(backoff.after(failures).toMillis()).isBetween(full * 3 / 4, full);
    }

    @Test
    void anInterruptedPauseFailsAndKeepsTheFlag() {
        Thread.currentThread().interrupt();

        assertThatThrownBy(() -> Backoff.pause(Duration.ofMinutes(1))).isInstanceOf(Failure.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
