package io.bactrian.flink;

import java.util.Set;

/** The length of a subscription. */
record Term(int months, boolean autoRenew) {
    private static final Set<Long> PERIODS = Set.of(1L, 2L, 3L, 6L, 12L);

    static Term from(Inputs inputs) {
        long months = inputs.number(Input.PERIOD, 0)
                .orElseThrow(() ->
                        inputs.missing(Input.PERIOD, "A subscription takes a period of 1, 2, 3, 6 or 12 months."));
        if (!PERIODS.contains(months)) {
            throw inputs.invalid(Input.PERIOD, "must be 1, 2, 3, 6 or 12 months");
        }
        return new Term((int) months, inputs.flag(Input.AUTO_RENEW).orElse(false));
    }

    Call addTo(Call call) {
        return call.form("Duration", months).form("PricingCycle", "Month");
    }

    String length() {
        return months == 1 ? "1 month" : months + " months";
    }

    @Override
    public String toString() {
        return length() + (autoRenew ? ", renewing by itself" : "");
    }
}
