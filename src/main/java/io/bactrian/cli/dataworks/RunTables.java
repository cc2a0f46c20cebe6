package io.bactrian.cli.dataworks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.cli.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** DataWorks results for a person: each run with its stages and items. */
final class RunTables {
    private RunTables() {}

    static String of(JsonNode data) {
        if (!data.has("runs")) {
            return Tables.of(data);
        }
        StringJoiner text = new StringJoiner("\n\n");
        for (JsonNode run : data.path("runs")) {
            ObjectNode shown = run.<ObjectNode>deepCopy()
                    .retain("object_id", "status", "change", "run_id", "run_status", "resumed", "stages", "items");
            if (data.path("runs").size() > 1 && run.has("error")) {
                shown.put("error", run.at("/error/message").asText())
                        .put("remedy", run.at("/error/remedy").asText());
            }
            run.path("warnings")
                    .forEach(warning ->
                            shown.put("warning", (shown.path("warning").asText() + " " + warning.asText()).strip()));
            text.add(Tables.of(shown));
        }
        data.path("warnings").forEach(warning -> text.add(Tables.printable(warning.asText())));
        return text.add(calls(data)).toString();
    }

    static String history(JsonNode data) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("RUN_ID", "CREATED", "STATUS", "STAGES")));
        for (JsonNode run : data.path("runs")) {
            rows.add(List.of(
                    run.path("run_id").asText(),
                    run.path("created").asText(),
                    run.path("run_status").asText(),
                    run.path("stages")
                            .valueStream()
                            .map(stage -> stage.path("code").asText() + " "
                                    + stage.path("status").asText())
                            .collect(Collectors.joining(", "))));
        }
        return (rows.size() == 1 ? "No runs." : Tables.columns(rows)) + "\n\n" + calls(data);
    }

    private static String calls(JsonNode data) {
        return "Calls: " + data.path("calls") + " (" + data.path("calls_today") + " today)";
    }
}
