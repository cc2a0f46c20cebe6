package io.bactrian.cli.index;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.cli.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A plan for a person: a line for each change, with what it costs. */
final class PlanText {
    private static final int WIDEST_VALUE = 60;

    private PlanText() {}

    /** The data of one logstore's result, or of a folder's. */
    static String of(JsonNode data) {
        if (!data.has("results")) {
            return ofLogstore(data);
        }
        return data.path("results").valueStream().map(PlanText::ofFolderEntry).collect(Collectors.joining("\n\n"));
    }

    private static String ofFolderEntry(JsonNode result) {
        StringJoiner text = new StringJoiner("\n");
        text.add(
                result.has("data")
                        ? ofLogstore(result.path("data"))
                        : Tables.printable(result.path("file").asText()));
        JsonNode error = result.path("error");
        if (error.isObject()) {
            (result.path("status").asText() + ": " + error.path("message").asText() + "\n"
                            + error.path("remedy").asText())
                    .lines()
                    .forEach(line -> text.add("  " + Tables.printable(line)));
        }
        return text.toString();
    }

    private static String ofLogstore(JsonNode plan) {
        String action = plan.path("action").asText();
        List<String> lines = new ArrayList<>();
        lines.add(plan.path("project").asText() + "/" + plan.path("logstore").asText() + ": "
                + (action.equals("none") ? "no difference" : action));
        lines.addAll(Tables.columns(
                        plan.path("changes").valueStream().map(PlanText::row).toList())
                .lines()
                .toList());
        if (!plan.path("breaks_sql").isEmpty()) {
            lines.add("Stops working in SQL: "
                    + plan.path("breaks_sql")
                            .valueStream()
                            .map(JsonNode::asText)
                            .collect(Collectors.joining(", ")));
        }
        if (plan.has("backup")) {
            lines.add("Backup: " + plan.path("backup").path("file").asText());
        } else if (plan.path("needs_confirmation").asBoolean()) {
            lines.add("This needs --confirm.");
        }
        plan.path("warnings").forEach(warning -> lines.add("Warning: " + warning.asText()));
        return lines.stream().map(Tables::printable).collect(Collectors.joining("\n  "));
    }

    private static List<String> row(JsonNode change) {
        String kind = change.path("kind").asText();
        String sign = kind.equals("add") ? "+" : kind.equals("remove") ? "-" : "~";
        String mark =
                kind.equals("retype") ? "RETYPED" : change.path("destructive").asBoolean() ? "LOST" : "";
        return List.of(
                sign + " " + change.path("path").asText(), mark, values(change.path("before"), change.path("after")));
    }

    private static String values(JsonNode before, JsonNode after) {
        if (before.isArray() && after.isArray()) {
            return (onlyIn(after, before, "adds ") + onlyIn(before, after, "drops ")).strip();
        }
        return Stream.of(before, after)
                .filter(value -> !value.isMissingNode())
                .map(PlanText::brief)
                .collect(Collectors.joining(" -> "));
    }

    private static String onlyIn(JsonNode list, JsonNode other, String verb) {
        Set<JsonNode> others = other.valueStream().collect(Collectors.toSet());
        String items = list.valueStream()
                .filter(item -> !others.contains(item))
                .distinct()
                .map(JsonNode::toString)
                .collect(Collectors.joining(" "));
        return items.isEmpty() ? "" : verb + items + "  ";
    }

    private static String brief(JsonNode value) {
        if (value.has("type")) {
            int leaves = value.path("json_keys").size();
            return value.path("type").asText()
                    + (value.path("doc_value").asBoolean() ? ", in SQL" : "")
                    + (leaves > 0 ? ", json_keys: " + leaves : "");
        }
        if (value.has("token")) {
            return "full text, tokens: " + value.path("token").size();
        }
        String text = value.toString();
        return text.length() <= WIDEST_VALUE ? text : text.substring(0, WIDEST_VALUE) + "...";
    }
}
