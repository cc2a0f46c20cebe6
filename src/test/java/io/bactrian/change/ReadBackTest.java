package io.bactrian.change;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.cloud.CloudFailure;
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
}
