package io.bactrian.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;

/** Any text as a schedule: it is refused with a reason, or its times lie ahead and in order, across a clock change. */
public final class CrontabFuzzer {
    private static final ZoneId ZONE = ZoneId.of("Europe/Berlin");
    private static final Instant BEFORE_THE_CHANGE = Instant.parse("2026-10-24T23:59:30Z");

    private CrontabFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        Timetable timetable;
        try {
            timetable = new Timetable(new String(input, UTF_8), ZONE);
        } catch (Failure e) {
            assertThat(e.code()).isEqualTo(ErrorCode.InvalidParameter.name());
            return;
        }
        Instant last = BEFORE_THE_CHANGE;
        for (ZonedDateTime time : timetable.next(BEFORE_THE_CHANGE, 3)) {
            assertThat(time.toInstant()).isAfter(last);
            last = time.toInstant();
        }
    }
}
