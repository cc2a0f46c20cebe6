package io.bactrian.sandbox.flink;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.sandbox.rpc.RpcCall;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The service's rules for parameters that several actions take. */
final class Forms {
    private static final Pattern NAME = Pattern.compile("[a-z]([a-z0-9-]{0,58}[a-z0-9])?");

    private Forms() {}

    static String name(RpcCall.Parameters form, String parameter) {
        return oneOf(form, parameter, NAME.pattern());
    }

    static boolean flag(RpcCall.Parameters parameters, String name) {
        return Boolean.parseBoolean(oneOf(parameters, name, "true|false"));
    }

    static boolean subscribes(RpcCall.Parameters form) {
        return oneOf(form, "ChargeType", "PRE|POST").equals("PRE");
    }

    static int months(RpcCall.Parameters form) {
        boolean years = oneOf(form, "PricingCycle", "(?i)month|year").equalsIgnoreCase("year");
        return Integer.parseInt(oneOf(form, "Duration", "[1-9][0-9]?")) * (years ? 12 : 1);
    }

    static String tagRegion(RpcCall.Parameters query) {
        oneOf(query, "ResourceType", "vvpinstance");
        return query.required("RegionId");
    }

    /** The values of {@code Name.1}, {@code Name.2} and so on; the pattern has a {@code #} for the number. */
    static List<String> numbered(RpcCall.Parameters query, String pattern) {
        List<String> values = IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> query.values().get(pattern.replace("#", String.valueOf(number))))
                .takeWhile(Objects::nonNull)
                .toList();
        if (values.size() > Workspace.MOST_TAGS) {
            throw RpcCall.invalid(pattern.substring(0, pattern.indexOf('.')));
        }
        return values;
    }

    static JsonNode storage(RpcCall.Parameters form) {
        JsonNode storage = form.json("Storage");
        if (storage.path("FullyManaged").asBoolean() == storage.path("Oss").hasNonNull("Bucket")) {
            throw RpcCall.invalid("Storage");
        }
        return storage;
    }

    static JsonNode list(RpcCall.Parameters form, String parameter) {
        JsonNode list = form.json(parameter);
        if (!list.isArray() || list.isEmpty()) {
            throw RpcCall.invalid(parameter);
        }
        return list;
    }

    private static String oneOf(RpcCall.Parameters parameters, String name, String pattern) {
        String value = parameters.required(name);
        if (!value.matches(pattern)) {
            throw RpcCall.invalid(name);
        }
        return value;
    }
}
