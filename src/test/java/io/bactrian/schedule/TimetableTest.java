package io.bactrian.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bactrian.core.Failure;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimetableTest {
    private static final Instant NEW_YEAR = Instant.parse("2027-01-01T00:00:00Z");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 3 * * 0         | 01-03 01-10 01-17
            0 3 * * 7         | 01-03 01-10 01-17
            0 3 * * 1-5       | 01-01 01-04 01-05
            0 3 * * 5-7       | 01-01 01-02 01-03 01-08
            0 3 * * fri-sun   | 01-01 01-02 01-03 01-08
            0 3 * * 0-7       | 01-01 01-02 01-03 01-04
            0 3 1-31 * 1      | 01-01 01-02 01-03 01-04
            0 3 * * */2       | 01-02 01-03 01-05 01-07
            0 3 * * 0-7/2     | 01-02 01-03 01-05 01-07
            0 3 * * 1-7/2     | 01-01 01-03 01-04 01-06
            0 3 * * MON-FRI/2 | 01-01 01-04 01-06 01-08
            0 3 * * sun-tue   | 01-03 01-04 01-05 01-10
            0 3 * feb Mon,wed | 02-01 02-03 02-08
            0 3 13 * 5        | 01-01 01-08 01-13 01-15
            0 3 */2 * 1       | 01-11 01-25 02-01 02-15
            0 3 31 * *        | 01-31 03-31 05-31
            0 0 3 ? * 2#1     | 01-04 02-01 03-01
            0 0 3 L * ? 2027  | 01-31 02-28 03-31
            """)
    void picksTheDaysThatCronDoes(String schedule, String days) {
        List<String> expected =
                Stream.of(days.split(" ")).map(day -> "2027-" + day + "T03:00Z").toList();
        assertThat(times(schedule, "UTC", NEW_YEAR, expected.size())).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 3 29 2 *   | UTC              | 2027-01-01T00:00Z      | 2028-02-29T03:00Z 2032-02-29T03:00Z
            */25 * * * * | UTC              | 2027-01-01T00:00Z      | 2027-01-01T00:25Z 2027-01-01T00:50Z 2027-01-01T01:00Z
            @daily       | UTC              | 2027-01-01T00:00Z      | 2027-01-02T00:00Z 2027-01-03T00:00Z
            @weekly      | UTC              | 2027-01-01T00:00Z      | 2027-01-03T00:00Z 2027-01-10T00:00Z
            @monthly     | Asia/Shanghai    | 2027-01-01T00:00Z      | 2027-02-01T00:00+08:00
            0 0 3 * * ?  | UTC+8            | 2027-01-01T00:00Z      | 2027-01-02T03:00+08:00
            30 2 * * *   | America/New_York | 2027-03-13T12:00-05:00 | 2027-03-14T03:00-04:00 2027-03-15T02:30-04:00
            0,30 2 * * * | America/New_York | 2027-03-13T12:00-05:00 | 2027-03-14T03:00-04:00 2027-03-15T02:00-04:00
            30 * * * *   | America/New_York | 2027-03-14T01:00-05:00 | 2027-03-14T01:30-05:00 2027-03-14T03:30-04:00
            30 1 * * *   | America/New_York | 2027-11-06T12:00-04:00 | 2027-11-07T01:30-04:00 2027-11-08T01:30-05:00
            30 * * * *   | America/New_York | 2027-11-07T00:45-04:00 | 2027-11-07T01:30-04:00 2027-11-07T01:30-05:00 2027-11-07T02:30-05:00
            """)
    void picksTheTimesThatCronDoes(String schedule, String zone, OffsetDateTime after, String times) {
        List<String> expected = List.of(times.split(" "));
        assertThat(times(schedule, zone, after.toInstant(), expected.size())).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 3 30 2 *       | never comes
            0 0 3 1 1 ? 2020 | never comes
            0 22-2 * * *     | the hour "22-2" runs backwards
            5/20 * * * *     | has a step but no range, as in 5-59/20
            */0 * * * *      | step of 0
            60 * * * *       | the minute "60" is not within 0-59
            0 3 * * monday   | the day of week "monday"
            0 3 ? * 1        | the day of month "?"
            0 3, * * *       | the hour ""
            0 3 * *          | five fields
            @often           | no such macro
            0 0 3 * * *      | day-of-week AND a day-of-month
            """)
    void refusesWhatCannotRun(String schedule, String reason) {
        assertThatThrownBy(() -> Timetable.of(schedule, "UTC"))
                .isInstanceOf(Failure.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aMistypedZoneIsNotTakenForGmt() {
        assertThatThrownBy(() -> Timetable.of("@daily", "Asia/Shangai"))
                .isInstanceOfSatisfying(
                        Failure.class, failure -> assertThat(failure.remedy()).contains("Asia/Shanghai"));
    }

    @Test
    void anAbbreviationIsNotTakenForAnotherZone() {
        assertThatThrownBy(() -> Timetable.of("@daily", "CST"))
                .isInstanceOfSatisfying(
                        Failure.class, failure -> assertThat(failure.remedy()).startsWith("Use a name such as"));
    }

    @Property(seed = "7", tries = 40)
    void aFixedTimeRunsOnceOnEveryDayOfTheYear(
            @ForAll @IntRange(max = 59) int minute,
            @ForAll @IntRange(max = 4) int hour,
            @ForAll @IntRange(max = 3) int place) {
        ZoneId zone = ZoneId.of(List.of("America/New_York", "Europe/Berlin", "Australia/Lord_Howe", "America/Santiago")
                .get(place));
        LocalDate first = LocalDate.of(2027, 1, 1);
        assertThat(Timetable.of(minute + " " + hour + " * * *", zone.getId())
                        .next(first.atStartOfDay(zone).toInstant().minusSeconds(1), 365))
                .map(ZonedDateTime::toLocalDate)
                .isEqualTo(first.datesUntil(first.plusYears(1)).toList());
    }

    private static List<String> times(String schedule, String zone, Instant after, int count) {
        // Not by Timetable.of, which would refuse a year that has passed since this was written.
        return new Timetable(schedule, ZoneId.of(zone))
                .next(after, count).stream()
                        .map(time -> time.toOffsetDateTime().toString())
                        .toList();
    }
}
