package io.bactrian.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.change.Result;
import io.bactrian.core.Secrets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** Results as text for a person. */
public final class Tables {
    /** Control characters, line separators, and the marks that reverse the text after them. */
    static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\u2028-\\u202E\\u2066-\\u2069]");

    private static final String INDENT = "  ";

    private Tables() {}

    /** Any JSON: an object as names and values, a list of objects as columns. */
    public static String of(JsonNode data) {
        if (data.isObject()) {
            return ofObject(data);
        }
        if (!isListOfObjects(data)) {
            return cell(data);
        }
        Set<String> names = new LinkedHashSet<>();
        data.forEach(item -> item.fieldNames().forEachRemaining(names::add));
        List<List<String>> rows = new ArrayList<>();
        rows.add(names.stream().map(name -> name.toUpperCase(Locale.ROOT)).toList());
        data.forEach(item ->
                rows.add(names.stream().map(name -> cell(item.path(name))).toList()));
        return columns(rows);
    }

    /** Rows with their columns lined up. */
    public static String columns(List<List<String>> rows) {
        Map<Integer, Integer> widths = new HashMap<>();
        for (List<String> row : rows) {
            for (int column = 0; column < row.size(); column++) {
                widths.merge(column, width(printable(row.get(column))), Math::max);
            }
        }
        StringJoiner table = new StringJoiner("\n");
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.size(); column++) {
                String text = printable(row.get(column));
                line.append(text).append(" ".repeat(widths.getOrDefault(column, 0) - width(text) + 2));
            }
            table.add(line.toString().stripTrailing());
        }
        return table.toString();
    }

    /** Text that cannot move a terminal's cursor. */
    public static String printable(String text) {
        return UNPRINTABLE
                .matcher(text.replace("\n", "\\n").replace("\r", "\\r").replace("\t", "\\t"))
                .replaceAll("?");
    }

    /** The rendered data, then how the operation ended and what to do about it. */
    static String summary(Result result, String body) {
        StringJoiner text = new StringJoiner("\n");
        if (!body.isBlank()) {
            // Whatever a command has rendered, only its line breaks reach the terminal.
            for (String line : Secrets.redact(body).stripTrailing().split("\n", -1)) {
                text.add(printable(line));
            }
            text.add("");
        }
        Result.Problem error = result.error();
        text.add(printable(result.operation() + ": " + result.status().label()
                + (error == null ? "" : " (" + error.code() + ")")));
        if (error != null) {
            Secrets.redact(error.message() + "\n" + error.remedy()).lines().forEach(line -> text.add(printable(line)));
        }
        return text.toString();
    }

    private static String ofObject(JsonNode object) {
        List<List<String>> plain = new ArrayList<>();
        List<String> sections = new ArrayList<>();
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            JsonNode value = field.getValue();
            if ((value.isObject() && !value.isEmpty()) || isListOfObjects(value)) {
                sections.add(
                        printable(field.getKey()) + "\n" + INDENT + of(value).replace("\n", "\n" + INDENT));
            } else {
                plain.add(List.of(field.getKey(), cell(value)));
            }
        }
        if (!plain.isEmpty()) {
            sections.add(0, columns(plain));
        }
        return String.join("\n", sections);
    }

    private static boolean isListOfObjects(JsonNode node) {
        return node.isArray() && node.path(0).isObject();
    }

    private static String cell(JsonNode value) {
        if (value.isMissingNode() || value.isNull() || (value.isContainerNode() && value.isEmpty())) {
            return "-";
        }
        return value.isValueNode() ? value.asText() : value.toString();
    }

    /** Chinese characters and emoji take two columns. */
    private static int width(String text) {
        return text.codePoints().map(c -> c >= 0x2E80 ? 2 : 1).sum();
    }
}
