package io.bactrian.splunk;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.files.DataDir;
import io.bactrian.files.FolderLock;
import io.bactrian.files.JsonLines;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;

/** Shows and resends the dead letters in a data folder, beside any forwarder that is adding to them. */
public final class DeadLetters {
    private final Path folder;
    private final Predicate<DeadLetter> selected;

    /** Takes the letters of one route, or all when it is null. */
    public DeadLetters(DataDir data, @Nullable String route) {
        folder = data.deadLetters();
        selected = letter -> route == null || route.equals(letter.route());
    }

    /** Counts all letters and shows the first {@code limit}. */
    public Result list(int limit) throws IOException {
        ArrayNode shown = Json.array();
        long count = 0;
        long unreadable = 0;
        for (Path file : JsonLines.files(folder)) {
            try (BufferedReader lines = JsonLines.reader(file)) {
                for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                    Optional<DeadLetter> letter = DeadLetter.parse(line);
                    unreadable += letter.isEmpty() && !line.isBlank() ? 1 : 0;
                    if (letter.filter(selected).isPresent() && count++ < limit) {
                        ObjectNode json = (ObjectNode) letter.get().json();
                        shown.add(json.putRawValue(
                                "envelope", new RawValue(letter.get().envelope())));
                    }
                }
            }
        }
        ObjectNode data = Json.object().put("count", count).put("unreadable_lines", unreadable);
        return new Result("list", Status.COMPLETED, null, data.set("dead_letters", shown), null, null, null);
    }

    /** Sends each letter's envelope as it stands, and removes those that Splunk accepted. */
    public Result replay(CamelContext context, String url, HecConfiguration options) throws IOException {
        FolderLock turn = FolderLock.tryAcquire(folder.resolve(".replay.lock"))
                .orElseThrow(() -> new Failure(
                        "ReplayRunning", "Another replay is working on " + folder + ".", "Wait for it to end."));
        try (turn;
                Collectors collectors = new Collectors(context, url, options)) {
            Replay replay = new Replay(collectors, options, selected);
            for (Path file : JsonLines.files(folder)) {
                replay.resend(file);
            }
            return replay.result();
        }
    }
}
