package io.bactrian.splunk.deadletter;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.bactrian.core.Json;
import io.bactrian.splunk.deadletter.DeadLetterFile.Entry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/** Counts dead letters, and keeps the first few to show. */
public final class Listing {
    private final Predicate<DeadLetter> selected;
    private final int limit;
    private final ArrayNode shown = Json.array();
    private long count;
    private long unreadableLines;

    public Listing(Predicate<DeadLetter> selected, int limit) {
        this.selected = selected;
        this.limit = limit;
    }

    public void read(Path path) throws IOException {
        try (DeadLetterFile file = new DeadLetterFile(path)) {
            for (List<Entry> chunk = file.next(selected); !chunk.isEmpty(); chunk = file.next(selected)) {
                chunk.forEach(entry -> add(entry.letter()));
            }
            unreadableLines += file.unreadableLines();
        }
    }

    private void add(DeadLetter letter) {
        if (count++ < limit) {
            shown.add(((ObjectNode) letter.json()).putRawValue("envelope", new RawValue(letter.envelope())));
        }
    }

    public ObjectNode toJson() {
        ObjectNode data = Json.object().put("count", count).put("unreadable_lines", unreadableLines);
        return data.set("dead_letters", shown);
    }
}
