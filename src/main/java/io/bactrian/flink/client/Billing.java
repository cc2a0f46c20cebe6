package io.bactrian.flink.client;

import com.fasterxml.jackson.annotation.JsonValue;
import io.bactrian.core.Spelling;
import java.util.Arrays;
import java.util.Optional;

/** How an instance is paid for. */
public enum Billing {
    PAY_AS_YOU_GO("PayAsYouGo", "POST"),
    SUBSCRIPTION("Subscription", "PRE");

    private final String label;
    private final String chargeType;

    Billing(String label, String chargeType) {
        this.label = label;
        this.chargeType = chargeType;
    }

    /** The billing that goes by this name here or on the wire, in any case. */
    public static Optional<Billing> named(String name) {
        return Arrays.stream(values())
                .filter(billing ->
                        Spelling.distance(billing.label, name) == 0 || billing.chargeType.equalsIgnoreCase(name))
                .findFirst();
    }

    public String chargeType() {
        return chargeType;
    }

    @JsonValue
    @Override
    public String toString() {
        return label;
    }
}
