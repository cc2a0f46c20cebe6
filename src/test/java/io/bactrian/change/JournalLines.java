package io.bactrian.change;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.files.DataDir;
import io.bactrian.files.JsonLines;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What a data folder's journal holds. */
public final class JournalLines {
    private JournalLines() {}

    public static List<JsonNode> of(DataDir data) throws IOException {
        List<JsonNode> lines = new ArrayList<>();
        for (Path file : JsonLines.files(data.journal())) {
            lines.addAll(JsonLines.read(file));
        }
        return lines;
    }
}
