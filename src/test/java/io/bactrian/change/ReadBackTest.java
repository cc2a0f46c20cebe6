package io.bactrian.change;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bactrian.cloud.CloudFailure;
import io.bactrian.core.Backoff;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.testing.FakeTime;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ReadBackTest {
    private static final CloudFailure BUSY = new CloudFailure("Busy", "Busy.", "Wait.", 503, null);

    private final ReadBack readBack = ReadBack.threeTimes(Duration.ZERO);

    @Test
    void readsPastAFailureAndAStaleValue() {
        assertThat(readBack.until(reads("busy", "old", "new"), "new"::equals))
                .isEqualTo(new ReadBack.Outcome<>(true, 3, "new", null));
    }

    @Test
    void stopsAtTheFirstReadThatShowsTheWrite() {
        assertThat(readBack.until(reads("new"), "new"::equals).reads()).isEqualTo(1);
    }

    @Test
    void givesUpWithWhatItLastSaw() {
        assertThat(readBack.until(reads("old", "older", "busy"), "new"::equals))
                .isEqualTo(new ReadBack.Outcome<>(false, 3, "older", BUSY));
    }

    private static Supplier<String> reads(String... values) {
        Iterator<String> next = List.of(values).iterator();
        return () ->
                Optional.of(next.next()).filter(value -> !value.equals("busy")).orElseThrow(() -> BUSY);
    }

    @Test
    void aTimedWaitMakesItsLastReadAtTheLimit() {
        FakeTime time = new FakeTime();
        ReadBack wait = ReadBack.within(Duration.ofMinutes(1), Backoff.every(Duration.ofSeconds(50)))
                .in(time);
        assertThat(wait.until(time::now, now -> false)).isEqualTo(new ReadBack.Outcome<>(false, 3, 60_000L, null));
    }

    @Test
    void aStopAfterAWriteKeepsWhatWasSeen() {
        Failure stop = new Failure(ErrorCode.Interrupted, "Stopped.", "");
        ReadBack wait = ReadBack.threeTimes(Duration.ofSeconds(1)).in(new FakeTime().checking(() -> {
                    throw stop;
                }));
        assertThat(wait.afterWrite(() -> "old", "new"::equals))
                .isEqualTo(new ReadBack.Outcome<>(false, 1, "old", stop));
        assertThatThrownBy(() -> wait.until(() -> "old", "new"::equals)).isSameAs(stop);
    }

    @Test
    void goesOnFromEarlierReadsForAsLongAsTheCallerWants() {
        FakeTime time = new FakeTime();
        ReadBack.Outcome<Long> outcome = ReadBack.within(Duration.ofHours(1), Backoff.every(Duration.ofSeconds(1)))
                .in(time)
                .goOn(
                        new ReadBack.Outcome<>(true, 2, 0L, null),
                        time::now,
                        now -> true,
                        (last, waited) -> last.reads() < 5);
        assertThat(outcome.reads()).isEqualTo(5);
        assertThat(time.now()).isBetween(2250L, 3000L);
    }
}
