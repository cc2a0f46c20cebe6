package io.bactrian.job;

import org.apache.camel.Exchange;

/** Tells an endpoint that a message is a dead letter, which must be kept and may replace no earlier one. */
public final class DeadLetterMark {
    private static final String PROPERTY = "CamelBactrianDeadLetter";

    private DeadLetterMark() {}

    public static void putOn(Exchange exchange) {
        exchange.setProperty(PROPERTY, true);
    }

    public static boolean isOn(Exchange exchange) {
        return exchange.getProperty(PROPERTY) != null;
    }
}
