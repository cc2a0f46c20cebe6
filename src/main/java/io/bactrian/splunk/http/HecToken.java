package io.bactrian.splunk.http;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.core.Failure;
import io.bactrian.core.Secrets;
import io.bactrian.splunk.HecConfiguration;

/** The token of an endpoint's requests. */
public final class HecToken {
    private final String value;

    public HecToken(HecConfiguration options) {
        value = requireNonNullElse(options.getToken(), System.getenv().getOrDefault("SPLUNK_HEC_TOKEN", ""))
                .strip();
        Secrets.remember(value);
        if (value.isEmpty()) {
            throw Failure.missing("hec has no token.", "Set SPLUNK_HEC_TOKEN, or camel.component.hec.token.");
        }
        if (!value.matches("[!-~]+")) {
            throw Failure.invalid(
                    "The HEC token holds a space or a character that no token has.",
                    "Give the token's value alone, without \"Splunk\" in front.");
        }
    }

    String value() {
        return value;
    }
}
