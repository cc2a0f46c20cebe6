package io.bactrian.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bactrian.cloud.CloudFailure;
import io.bactrian.core.Backoff;
import io.bactrian.core.RetrySchedule;
import io.bactrian.core.Time;
import io.bactrian.testing.FakeTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RetryTest {
    private static final Backoff SECONDS = new Backoff(Duration.ofSeconds(1), Duration.ofSeconds(8));

    private final FakeTime time = new FakeTime();
    private int calls;

    private String failing(int times, int status) {
        if (++calls <= times) {
            throw new CloudFailure("Busy", "Failure " + calls + ".", "", status, null);
        }
        return "done";
    }

    private Retry threeTimes() {
        return Retry.upTo(3, SECONDS, CloudFailure::isOutcomeUnknown).in(time);
    }

    @Test
    void repeatsWithGrowingPausesAndTellsOfEach() {
        List<String> told = new ArrayList<>();
        assertThat(threeTimes().onRetry(e -> told.add(e.getMessage())).call(() -> failing(2, 503)))
                .isEqualTo("done");
        assertThat(told).containsExactly("Failure 1.", "Failure 2.");
        assertThat(time.now()).isBetween(2250L, 3000L);
    }

    @Test
    void throwsTheLastFailure() {
        assertThatThrownBy(() -> threeTimes().call(() -> failing(9, 503))).hasMessage("Failure 3.");
    }

    @Test
    void aRefusalIsNotRepeated() {
        assertThatThrownBy(() -> threeTimes().call(() -> failing(9, 403))).hasMessage("Failure 1.");
        assertThat(time.now()).isZero();
    }

    @Test
    void someFailuresMayBeRepeatedUntilALimit() {
        Retry patient = threeTimes().orWithin(Duration.ofMinutes(1), e -> e.httpStatus() == 429);
        assertThatThrownBy(() -> patient.call(() -> failing(99, 429))).isInstanceOf(CloudFailure.class);
        assertThat(time.now()).isBetween(52_000L, 60_000L);
    }

    @Test
    void aRetryEndsWhenItsPauseIsStopped() {
        Time stoppable = time.checking(() -> {
            if (time.now() >= 100_000) {
                throw new IllegalStateException("stopping");
            }
        });
        assertThatThrownBy(() -> Retry.upTo(Integer.MAX_VALUE, SECONDS, failure -> true)
                        .in(stoppable)
                        .call(() -> failing(99, 403)))
                .hasMessage("stopping");
        assertThat(time.now()).isBetween(100_000L, 100_200L);
    }

    @Test
    void aPollerWaitsLongerAfterEachFailureAndNotAfterASuccess() {
        RetrySchedule schedule = new RetrySchedule(SECONDS, time);
        assertThat(schedule.isDue()).isTrue();
        schedule.failed();
        time.pause(1000);
        assertThat(schedule.isDue()).isTrue();
        assertThat(schedule.failed()).isEqualTo(2);
        time.pause(1000);
        assertThat(schedule.isDue()).isFalse();
        schedule.succeeded();
        assertThat(schedule.isDue()).isTrue();
    }
}
