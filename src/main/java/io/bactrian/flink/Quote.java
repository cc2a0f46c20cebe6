package io.bactrian.flink;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.cloud.CloudFailure;
import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The service's price for an order, or why there is none.
 *
 * @param amount what is paid, after discounts
 * @param basis what the amount is for
 * @param per the time that a rate is for
 */
record Quote(
        @Nullable BigDecimal amount,
        @Nullable String currency,
        @Nullable String basis,
        @Nullable String per,
        @Nullable BigDecimal originalAmount,
        @Nullable BigDecimal discountAmount,
        @Nullable String problem) {
    static final String ONCE = "for this order";
    static final String RATE = "as the pay-as-you-go rate";
    static final String REFUND = "as a refund";

    private static final String UNPAID_ORDER = "ORDER.INST_HAS_UNPAID_ORDER";

    /** How to ask for a price; {@code otherwise} is asked when the service has none for {@code call}. */
    record Enquiry(Call call, String basis, @Nullable Enquiry otherwise) {
        Enquiry(Call call, String basis) {
            this(call, basis, null);
        }

        Quote ask(FlinkClient client) {
            Quote quote;
            try {
                quote = from(client.read(call).path("PriceInfo"), basis);
            } catch (CloudFailure e) {
                quote = unavailable(e.explain());
            }
            return otherwise == null || quote.amount() != null || quote.tellsOfUnpaidOrder()
                    ? quote
                    : otherwise.ask(client);
        }
    }

    static Quote from(JsonNode price, String basis) {
        String code = price.path("Code").asText("");
        if (!code.matches("(?i)|success|ok|200")) {
            return unavailable(code + ": " + price.path("Message").asText("no reason given"));
        }
        BigDecimal amount = decimal(price.path("TradeAmount"));
        return amount == null
                ? unavailable("The service named no amount.")
                : new Quote(
                        amount,
                        price.path("Currency").asText(""),
                        basis,
                        basis.equals(RATE) ? "hour" : null,
                        decimal(price.path("OriginalAmount")),
                        decimal(price.path("DiscountAmount")),
                        null);
    }

    private static Quote unavailable(String problem) {
        return new Quote(null, null, null, null, null, null, problem);
    }

    private static @Nullable BigDecimal decimal(JsonNode amount) {
        try {
            return new BigDecimal(amount.asText(""));
        } catch (NumberFormatException e) {
            return null;
        }
    }

    /** What counts against a ceiling. Money back costs nothing, and makes no room for another order. */
    Optional<BigDecimal> cost() {
        return Optional.ofNullable(amount)
                .map(paid -> REFUND.equals(basis) ? BigDecimal.ZERO : paid.max(BigDecimal.ZERO));
    }

    boolean tellsOfUnpaidOrder() {
        return problem != null && problem.contains(UNPAID_ORDER);
    }

    @Override
    public String toString() {
        return amount == null
                ? "no quote"
                : amount.stripTrailingZeros().toPlainString() + " " + currency + " "
                        + (per == null ? basis : "per " + per);
    }
}
