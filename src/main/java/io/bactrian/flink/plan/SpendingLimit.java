package io.bactrian.flink.plan;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.flink.client.Quote;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The ceiling on what one command or message may spend, over all its orders. */
public final class SpendingLimit {
    private final @Nullable BigDecimal ceiling;
    private BigDecimal spent = BigDecimal.ZERO;

    public SpendingLimit(@Nullable BigDecimal ceiling) {
        this.ceiling = ceiling;
    }

    /** Counts an order against the ceiling, or refuses it. */
    public void spend(Quote quote) {
        if (quote.reportsUnpaidOrder()) {
            throw new Failure(
                    ErrorCode.UnpaidOrder,
                    "The service reports an earlier order that is not paid (" + quote.problem()
                            + "). Nothing was sent.",
                    "Pay or cancel that order in the billing console; it may be this very purchase.");
        }
        if (ceiling == null) {
            return;
        }
        BigDecimal cost = quote.cost()
                .orElseThrow(() -> new Failure(
                        ErrorCode.PriceUnavailable,
                        "No quote could be had to hold against the ceiling, so nothing was sent. " + quote.problem(),
                        "Try again when the service gives a quote, or leave out --max-price (maxPrice)."));
        if (spent.add(cost).compareTo(ceiling) > 0) {
            String earlier = spent.signum() == 0 ? "" : ", after " + spent.toPlainString() + " for earlier items";
            throw new Failure(
                    ErrorCode.PriceExceeded,
                    "The quote is " + quote + earlier + ", and the ceiling is " + ceiling.toPlainString()
                            + ". Nothing was sent.",
                    "Ask for less, or raise --max-price (maxPrice).");
        }
        spent = spent.add(cost);
    }
}
