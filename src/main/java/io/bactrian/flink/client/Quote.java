package io.bactrian.flink.client;

import com.fasterxml.jackson.databind.JsonNode;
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
public record Quote(
        @Nullable BigDecimal amount,
        @Nullable String currency,
        @Nullable String basis,
        @Nullable String per,
        @Nullable BigDecimal originalAmount,
        @Nullable BigDecimal discountAmount,
        @Nullable String problemCode,
        @Nullable String problem) {
    public static final String ONCE = "for this order";
    public static final String RATE = "as the pay-as-you-go rate";
    public static final String REFUND = "as a refund";

    private static final String UNPAID_ORDER = "ORDER.INST_HAS_UNPAID_ORDER";

    /** How to ask for a price; {@code otherwise} is asked when the service has none for {@code call}. */
    public record Enquiry(
            ApiCall call, String basis, @Nullable Enquiry otherwise) {
        public Enquiry(ApiCall call, String basis) {
            this(call, basis, null);
        }
    }

    static Quote from(JsonNode price, String basis) {
        String code = price.path("Code").asText("");
        if (!code.matches("(?i)|success|ok|200")) {
            return unavailable(code, code + ": " + price.path("Message").asText("no reason given"));
        }
        BigDecimal amount = decimal(price.path("TradeAmount"));
        return amount == null
                ? unavailable(null, "The service named no amount.")
                : new Quote(
                        amount,
                        price.path("Currency").asText(""),
                        basis,
                        basis.equals(RATE) ? "hour" : null,
                        decimal(price.path("OriginalAmount")),
                        decimal(price.path("DiscountAmount")),
                        null,
                        null);
    }

    static Quote unavailable(@Nullable String code, String problem) {
        return new Quote(null, null, null, null, null, null, code, problem);
    }

    private static @Nullable BigDecimal decimal(JsonNode amount) {
        try {
            return new BigDecimal(amount.asText(""));
        } catch (NumberFormatException e) {
            return null;
        }
    }

    /** What counts against a ceiling. Money back costs nothing, and makes no room for another order. */
    public Optional<BigDecimal> cost() {
        return Optional.ofNullable(amount)
                .map(paid -> REFUND.equals(basis) ? BigDecimal.ZERO : paid.max(BigDecimal.ZERO));
    }

    public boolean reportsUnpaidOrder() {
        return UNPAID_ORDER.equals(problemCode);
    }

    @Override
    public String toString() {
        return amount == null
                ? "no quote"
                : amount.stripTrailingZeros().toPlainString() + " " + currency + " "
                        + (per == null ? basis : "per " + per);
    }
}
