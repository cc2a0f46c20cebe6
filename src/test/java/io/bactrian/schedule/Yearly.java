package io.bactrian.schedule;

import java.time.YearMonth;
import java.time.ZoneOffset;

/** A yearly schedule that is months away from today, so that no test meets its time. */
final class Yearly {
    static final String SCHEDULE =
            "0 0 1 " + YearMonth.now(ZoneOffset.UTC).plusMonths(6).getMonthValue() + " *";

    private Yearly() {}
}
