package io.bactrian.cli.forward;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.cli.Tables;
import io.bactrian.core.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The results of {@code groups} for a person. */
final class GroupTables {
    private GroupTables() {}

    static String groups(JsonNode data) {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("LOGSTORE", "GROUP", "SHARDS", "NO CHECKPOINT", "LAG", "EXPIRES IN")));
        for (JsonNode group : data.path("groups")) {
            rows.add(List.of(
                    logstore(group),
                    group.path("group").asText(),
                    String.valueOf(group.path("shards").size()),
                    String.valueOf(group.path("shards")
                            .valueStream()
                            .filter(shard -> shard.path("no_checkpoint").asBoolean())
                            .count()),
                    duration(group.path("lag_seconds")),
                    duration(group.path("expires_in_seconds"))));
        }
        return table(rows, data);
    }

    static String shards(JsonNode data) {
        return perShard(
                data,
                List.of("HOLDER", "CHECKPOINT", "LAG", "EXPIRES IN"),
                shard -> List.of(
                        shard.path("holder").asText("-"),
                        shard.path("checkpoint_expired").asBoolean()
                                ? "expired"
                                : shard.path("saved").asText("none"),
                        duration(shard.path("lag_seconds")),
                        duration(shard.path("expires_in_seconds"))));
    }

    static String changes(JsonNode data) {
        return perShard(
                data,
                List.of("EFFECT", "LOG GROUPS", "RECEIVED FROM", "TO"),
                shard -> List.of(
                        shard.path("effect").asText().replace('_', ' '),
                        shard.path("log_groups").asText("-"),
                        shard.path("from").asText("-"),
                        shard.path("to").asText("-")));
    }

    private static String perShard(JsonNode data, List<String> columns, Function<JsonNode, List<String>> cells) {
        List<List<String>> rows = new ArrayList<>(List.of(row("LOGSTORE", "SHARD", columns)));
        for (JsonNode group : data.path("groups")) {
            group.path("shards")
                    .forEach(shard ->
                            rows.add(row(logstore(group), shard.path("shard").asText(), cells.apply(shard))));
        }
        return table(rows, data);
    }

    private static List<String> row(String logstore, String shard, List<String> rest) {
        return Stream.concat(Stream.of(logstore, shard), rest.stream()).toList();
    }

    private static String table(List<List<String>> rows, JsonNode data) {
        StringBuilder text = new StringBuilder(rows.size() > 1 ? Tables.columns(rows) : "No consumer group.");
        data.path("warnings").forEach(warning -> text.append("\n\n").append(warning.asText()));
        return text.toString();
    }

    private static String logstore(JsonNode group) {
        return group.path("project").asText() + "/" + group.path("logstore").asText();
    }

    private static String duration(JsonNode seconds) {
        return seconds.isNumber() ? Durations.format(Duration.ofSeconds(seconds.asLong())) : "-";
    }
}
