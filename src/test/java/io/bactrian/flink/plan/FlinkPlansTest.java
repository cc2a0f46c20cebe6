package io.bactrian.flink.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.change.ReadBack;
import io.bactrian.core.Json;
import io.bactrian.flink.FlinkConstants;
import io.bactrian.flink.client.Instance;
import io.bactrian.flink.state.OrderGoal;
import io.bactrian.flink.state.OrderNote;
import java.lang.reflect.Field;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlinkPlansTest {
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
    void whatAnEarlierOrderMeans(
            OrderNote.State state, boolean shows, String asked, Duration age, PreviousOrder.Verdict verdict) {
        OrderNote order = new OrderNote(
                "id",
                NOON.toString(),
                state,
                "renew 1 month",
                OrderGoal.renewed(expiringAt(NOON), NOON, 1),
                null,
                null);
        ReadBack.Outcome<Observation> reads = new ReadBack.Outcome<>(shows, 1, null, null);
        assertThat(PreviousOrder.judge(order, asked, null, reads, NOON.plus(age))
                        .verdict())
                .isEqualTo(verdict);
        assertThat(PreviousOrder.canAffect(order, asked, NOON.plus(age)) || verdict == PreviousOrder.Verdict.IGNORE)
                .isTrue();
    }

    @Property(seed = "7", tries = 300)
    void aRenewalShowsByCalendarMonthsInAnyZoneAndNotBefore(
            @ForAll @IntRange(max = 24 * 1500) int hours,
            @ForAll @IntRange(min = 1, max = 12) int months,
            @ForAll @IntRange(min = -12, max = 14) int zone) {
        Instant expiry = NOON.plus(Duration.ofHours(hours));
        OrderGoal goal = OrderGoal.renewed(expiringAt(expiry), expiry, months);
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
        assertThat(new FlinkInputs(input -> written, InputName::key).tags()).containsExactlyEntriesOf(tags);
    }

    @Test
    void theInputsHaveExactlyThePublishedHeaders() throws IllegalAccessException {
        List<Object> published = new ArrayList<>();
        for (Field header : FlinkConstants.class.getFields()) {
            published.add(header.get(null));
        }
        published.remove(FlinkConstants.OPERATION);
        assertThat(Stream.of(InputName.values()).<Object>map(InputName::header).filter(Objects::nonNull))
                .containsExactlyInAnyOrderElementsOf(published);
    }
}
