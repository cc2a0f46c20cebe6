package io.bactrian.oss.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class FileStampTest {
    @Test
    void aFileIsReadOnlyOnceItsClockHasTicked() {
        Instant now = Instant.ofEpochSecond(100, 500_000_000);
        assertThat(new FileStamp(0, 0, 100_495_000_000L, 0).unsettledFor(now)).hasMillis(15);
        assertThat(new FileStamp(0, 0, 100_000_000_000L, 0).unsettledFor(now)).hasMillis(1520);
        assertThat(new FileStamp(0, 0, 999_000_000_000L, 0).unsettledFor(now)).isZero();
    }
}
