package io.bactrian.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThrottleTest {
    private final Throttle throttle = new Throttle();
    private Instant now = Instant.EPOCH;

    @Test
    void theWaitDoublesFromTheFifthFailureUpToFiveMinutes() {
        List<Long> waits = new ArrayList<>();
        while (waits.size() < 10) {
            Duration wait = attempt("a", false).remainingWait();
            if (!wait.isZero()) {
                waits.add(wait.toSeconds());
                now = now.plus(wait);
            }
        }

        assertThat(waits).containsExactly(2L, 4L, 8L, 16L, 32L, 64L, 128L, 256L, 300L, 300L);
    }

    @Test
    void onlyTheFailingAddressWaitsAndALoginForgivesIt() {
        IntStream.range(0, 5).forEach(i -> attempt("a", false));

        assertThat(attempt("a", true).admitted()).isFalse();
        assertThat(attempt("b", true).admitted()).isTrue();
        now = now.plusSeconds(2);
        assertThat(attempt("a", true).admitted()).isTrue();
        attempt("a", false);
        assertThat(attempt("a", true).admitted()).isTrue();
    }

    private Throttle.Verdict attempt(String address, boolean correct) {
        return throttle.attempt(address, now, () -> correct);
    }
}
