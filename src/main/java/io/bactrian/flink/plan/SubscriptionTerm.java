package io.bactrian.flink.plan;

import io.bactrian.flink.client.ApiCall;
import java.util.Set;

/** The length of a subscription. */
public record SubscriptionTerm(int months, boolean autoRenew) {
    private static final Set<Long> PERIODS = Set.of(1L, 2L, 3L, 6L, 12L);

    public static SubscriptionTerm from(FlinkInputs inputs) {
        long months = inputs.number(InputName.PERIOD, 0)
                .orElseThrow(() ->
                        inputs.missing(InputName.PERIOD, "A subscription takes a period of 1, 2, 3, 6 or 12 months."));
        if (!PERIODS.contains(months)) {
            throw inputs.invalid(InputName.PERIOD, "must be 1, 2, 3, 6 or 12 months");
        }
        return new SubscriptionTerm(
                (int) months, inputs.flag(InputName.AUTO_RENEW).orElse(false));
    }

    ApiCall addTo(ApiCall call) {
        return call.form("Duration", months).form("PricingCycle", "Month");
    }

    public String length() {
        return months == 1 ? "1 month" : months + " months";
    }

    @Override
    public String toString() {
        return length() + (autoRenew ? ", renewing by itself" : "");
    }
}
