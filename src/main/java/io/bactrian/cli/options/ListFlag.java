package io.bactrian.cli.options;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A flag that takes a list. It may be repeated, and each value may be a JSON array, as in the vendor's scripts. */
public final class ListFlag {
    /** A file pattern may begin with a bracket too, but not with a quote after it. */
    private static final Pattern LOOKS_LIKE_JSON = Pattern.compile("(?s)\\s*\\[\\s*([\"'].*|]\\s*)");

    private ListFlag() {}

    public static List<String> items(String flag, List<String> values) {
        return values.stream()
                .flatMap(value ->
                        LOOKS_LIKE_JSON.matcher(value).matches() || (flag.contains("-id") && value.startsWith("["))
                                ? itemsOf(flag, value)
                                : Stream.of(value))
                .toList();
    }

    /** The list as an option takes it. */
    static String withCommas(String flag, List<String> values) {
        List<String> items = items(flag, values);
        for (String item : items) {
            if (!values.contains(item) && item.replaceAll("\\{[^}]*}", "").contains(",")) {
                throw Failure.invalid(
                        "The item \"" + item + "\" of " + flag + " has a comma, which would split it.",
                        "Write each item by itself.");
            }
        }
        return String.join(",", items);
    }

    private static Stream<String> itemsOf(String flag, String json) {
        return Json.tryParse(json)
                .filter(array -> array.valueStream().allMatch(item -> item.isTextual() || item.isIntegralNumber()))
                .orElseThrow(() -> Failure.invalid(
                        flag + " begins like a JSON list of texts, but is not one.",
                        "Write a,b with no brackets, or JSON with double quotes: '[\"a\",\"b\"]'."))
                .valueStream()
                .map(JsonNode::asText);
    }
}
