package io.bactrian.sandbox.rpc;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import io.bactrian.sandbox.Refusal;
import java.util.Map;
import java.util.Optional;

/** A signed call's parameters. One sent in the query is not seen in the form, nor the other way round. */
public record RpcCall(String action, String method, Parameters query, Parameters form) {

    /** Parameters by name. */
    public record Parameters(Map<String, String> values) {

        public Optional<String> optional(String name) {
            return Optional.ofNullable(values.get(name)).filter(value -> !value.isEmpty());
        }

        public String required(String name) {
            return optional(name)
                    .orElseThrow(() -> new Refusal(400, "Missing" + name, name + " is mandatory for this action."));
        }

        public long number(String name) {
            try {
                return Long.parseLong(required(name));
            } catch (NumberFormatException e) {
                throw invalid(name);
            }
        }

        /** A number within bounds, or {@code absent} when it was not sent. */
        public int number(String name, int absent, int least, int most) {
            long value = optional(name).isPresent() ? number(name) : absent;
            if (value < least || value > most) {
                throw invalid(name);
            }
            return (int) value;
        }

        /** A required parameter that holds JSON text. */
        public JsonNode json(String name) {
            return Json.tryParse(required(name)).orElseThrow(() -> invalid(name));
        }
    }

    public static Refusal invalid(String name) {
        return new Refusal(400, "Invalid" + name, "Specified parameter " + name + " is not valid.");
    }

    /** Refuses the call unless it came by this HTTP method. */
    public RpcCall by(String expected) {
        if (!method.equals(expected)) {
            throw new Refusal(400, "UnsupportedHTTPMethod", "This http method is not supported.");
        }
        return this;
    }
}
