package io.bactrian.change;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import io.bactrian.files.FolderLock;
import io.bactrian.files.JsonLines;
import io.bactrian.files.PrivateFiles;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;

/**
 * A note on disk that a write is under way, so that the write reaches the journal even if its process is killed. Each
 * note has a numbered slot, whose lock the system frees when the holder dies.
 */
final class OpenAttempt implements AutoCloseable {
    private static final String ENDING = ".json";

    private final Path journal;
    private final Path note;
    private final FolderLock lock;

    private OpenAttempt(Path journal, Path note, FolderLock lock) {
        this.journal = journal;
        this.note = note;
        this.lock = lock;
    }

    /** Notes the line that stands for the write if nothing more is heard of it. */
    static OpenAttempt begin(Path journal, String line) throws IOException {
        Optional<OpenAttempt> free = Optional.empty();
        for (int slot = 0; free.isEmpty(); slot++) {
            free = claim(journal, notes(journal).resolve(slot + ENDING));
        }
        OpenAttempt attempt = free.get();
        try {
            attempt.recordAbandoned();
            PrivateFiles.write(attempt.note, line.getBytes(UTF_8));
            return attempt;
        } catch (IOException e) {
            attempt.close();
            throw e;
        }
    }

    /** Moves the notes of processes that have died into the journal. */
    static void recordAllAbandoned(Path journal) throws IOException {
        if (!Files.isDirectory(notes(journal))) {
            return;
        }
        try (DirectoryStream<Path> all = Files.newDirectoryStream(notes(journal), "*" + ENDING)) {
            for (Path note : all) {
                try (OpenAttempt attempt = claim(journal, note).orElse(null)) {
                    if (attempt != null) {
                        attempt.recordAbandoned();
                    }
                }
            }
        }
    }

    static Path today(Path journal) {
        return journal.resolve(LocalDate.now(ZoneOffset.UTC) + ".jsonl");
    }

    /** Puts the write's line in the journal, in place of the note. */
    void finish(String line) throws IOException {
        // A write that was stopped leaves its thread interrupted, and a file channel refuses such a thread.
        boolean interrupted = Thread.interrupted();
        try {
            JsonLines.append(today(journal), List.of(line));
            Files.delete(note);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void recordAbandoned() throws IOException {
        if (Files.notExists(note)) {
            return;
        }
        String line = new String(Files.readAllBytes(note), UTF_8);
        if (isInJournal(Json.tryParse(line).orElseGet(Json::object))) {
            Files.delete(note);
        } else {
            finish(line);
        }
    }

    /** Whether its process died after writing the line and before removing the note. */
    private boolean isInJournal(JsonNode noted) throws IOException {
        String day = noted.path("time").asText().split("T", -1)[0];
        for (Path file : JsonLines.files(journal)) {
            if (file.getFileName().toString().compareTo(day) >= 0
                    && JsonLines.read(file).stream()
                            .anyMatch(line -> line.path("id").equals(noted.path("id")))) {
                return true;
            }
        }
        return false;
    }

    private static Optional<OpenAttempt> claim(Path journal, Path note) throws IOException {
        return FolderLock.tryAcquire(note.resolveSibling(note.getFileName() + ".lock"))
                .map(lock -> new OpenAttempt(journal, note, lock));
    }

    private static Path notes(Path journal) {
        return journal.resolve(".open");
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
