package io.bactrian.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.core.Json;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecisionsTest {
    private static final Instant NOON = Instant.parse("2026-03-01T12:00:00Z");

    private static Instance expiringAt(Instant expiry) {
        return Instance.from(Json.object()
                .put("InstanceId", "f-1")
                .put("ChargeType", "PRE")
                .put("ResourceExpiredTime", expiry.toEpochMilli()));
    }

    @ParameterizedTest
    @CsvSource({
        "SENT,   false, renew 1 month,  P400D, BLOCK",
        "SENT,   false, renew 2 months, PT1M,  BLOCK",
        "SENT,   true,  renew 1 month,  P13D,  ADOPT",
        "SENT,   true,  renew 1 month,  P28D,  IGNORE",
        "SENT,   true,  renew 2 months, PT1M,  IGNORE",
        "SEEN,   true,  renew 1 month,  P3D,   ADOPT",
        "SEEN,   false, renew 1 month,  PT1M,  BLOCK",
        "SEEN,   false, renew 2 months, PT1M,  IGNORE",
        "CLOSED, false, renew 1 month,  PT59M, BLOCK",
        "CLOSED, false, renew 1 month,  PT61M, IGNORE",
        "CLOSED, true,  renew 1 month,  PT59M, REPEAT",
        "CLOSED, true,  renew 1 month,  PT61M, IGNORE"
    })
    void whatAnEarlierOrderMeans(Order.State state, boolean shows, String asked, Duration age, Order.Verdict verdict) {
        Order order = new Order(
                1, "id", NOON.toString(), state, "renew 1 month", Goal.renewed(expiringAt(NOON), NOON, 1), null, null);
        assertThat(order.verdict(asked, shows, NOON.plus(age))).isEqualTo(verdict);
    }

    @Property(seed = "7", tries = 300)
    void aRenewalShowsByCalendarMonthsInAnyZoneAndNotBefore(
            @ForAll @IntRange(max = 24 * 1500) int hours,
            @ForAll @IntRange(min = 1, max = 12) int months,
            @ForAll @IntRange(min = -12, max = 14) int zone) {
        Instant expiry = NOON.plus(Duration.ofHours(hours));
        Goal goal = Goal.renewed(expiringAt(expiry), expiry, months);
        assertThat(goal.metBy(expiringAt(expiry.atOffset(ZoneOffset.ofHours(zone))
                        .plusMonths(months)
                        .toInstant())))
                .isTrue();
        assertThat(goal.metBy(expiringAt(expiry.plus(Duration.ofDays(1))))).isFalse();
    }

    @Property(seed = "7", tries = 300)
    void tagsSurviveTheirTextForm(@ForAll @Size(max = 20) List<@StringLength(max = 20) String> texts) {
        Map<String, String> tags = new LinkedHashMap<>();
        texts.forEach(text -> tags.put("k" + tags.size(), text.replace(",", "").strip()));
        String written = tags.entrySet().stream()
                .map(tag -> tag.getKey() + ":" + tag.getValue())
                .collect(Collectors.joining(","));
        assertThat(new Inputs(input -> written, Input::key).tags()).containsExactlyEntriesOf(tags);
    }
}
