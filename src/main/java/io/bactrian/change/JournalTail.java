package io.bactrian.change;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Json;
import io.bactrian.files.FolderLock;
import io.bactrian.files.JsonLines;
import io.bactrian.files.StateFile;
import io.bactrian.logs.LogEvent;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * One reader's place in the journal. Each file has a position of its own, because a process may still append to
 * yesterday's file after another has begun today's.
 */
final class JournalTail {
    private static final StateFile<Saved> POSITIONS = StateFile.of(
                    Saved.class, 1, "To forward the whole journal again, delete it.")
            .requiring("files")
            .failingAs(ErrorCode.UnsupportedVersion, ErrorCode.JournalUnreadable);
    private static final int MOST_BATCH_BYTES = 512 * 1024;
    /** Enough to cover the id of a file's first line. */
    private static final int HEAD_BYTES = 64;

    /** How far a file has been read. Its first bytes tell it from a later file of the same name. */
    record Position(long offset, String head) {}

    record Saved(Map<String, Position> files) {}

    record Batch(String file, List<Map<String, Object>> lines, Position end) {}

    private final Path journal;
    private final Path store;
    private final Map<String, Position> positions = new TreeMap<>();

    JournalTail(Path journal, Path store) {
        this.journal = journal;
        this.store = store;
        POSITIONS.read(store).ifPresent(saved -> positions.putAll(saved.files()));
    }

    /** The journal's files, oldest first. */
    List<Path> files() throws IOException {
        List<Path> files = JsonLines.files(journal);
        positions.keySet().retainAll(files.stream().map(JournalTail::nameOf).collect(Collectors.toSet()));
        return files;
    }

    /** The lines after the position, if the file has any bytes there. */
    Optional<Batch> next(Path file, int mostLines) throws IOException {
        if (resumeAt(file) == Files.size(file)) {
            return Optional.empty();
        }
        // Under the writers' lock no line is half written, so one without its end was torn by a crash.
        FolderLock lock = JsonLines.lock(journal);
        try (lock;
                InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            long start = resumeAt(file);
            long offset = start;
            in.skipNBytes(start);
            List<Map<String, Object>> lines = new ArrayList<>();
            while (lines.size() < mostLines && offset - start < MOST_BATCH_BYTES) {
                byte[] line = readLine(in);
                if (line.length == 0) {
                    break;
                }
                String text = new String(line, UTF_8).strip();
                if (!text.isEmpty()) {
                    lines.add(entry(text, nameOf(file) + ":" + offset));
                }
                offset += line.length;
            }
            return Optional.of(new Batch(nameOf(file), lines, new Position(offset, head(file, offset))));
        }
    }

    void movePast(Batch batch) {
        positions.put(batch.file(), batch.end());
        POSITIONS.write(store, new Saved(positions));
    }

    private long resumeAt(Path file) throws IOException {
        Position saved = positions.get(nameOf(file));
        boolean sameFile = saved != null
                && saved.offset() <= Files.size(file)
                && head(file, saved.offset()).equals(saved.head());
        return saved != null && sameFile ? saved.offset() : 0;
    }

    /** What is left of a torn line is evidence too, so it is forwarded as text. */
    private static Map<String, Object> entry(String text, String place) {
        JsonNode line = Json.tryParse(text)
                .filter(JsonNode::isObject)
                .orElseGet(() -> Json.object()
                        .put("version", Journal.VERSION)
                        .put("id", place)
                        .put("torn", text));
        Map<String, Object> entry = Json.map(line);
        secondsOf(line).ifPresent(seconds -> entry.put(LogEvent.TIME, seconds));
        return entry;
    }

    private static Optional<BigDecimal> secondsOf(JsonNode line) {
        try {
            return Optional.of(
                    BigDecimal.valueOf(Instant.parse(line.path("time").asText()).toEpochMilli(), 3));
        } catch (DateTimeException | ArithmeticException e) {
            return Optional.empty();
        }
    }

    private static byte[] readLine(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read(); next >= 0; next = in.read()) {
            line.write(next);
            if (next == '\n') {
                break;
            }
        }
        return line.toByteArray();
    }

    private static String head(Path file, long offset) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return UUID.nameUUIDFromBytes(in.readNBytes((int) Math.min(HEAD_BYTES, offset)))
                    .toString();
        }
    }

    private static String nameOf(Path file) {
        return file.getFileName().toString();
    }
}
