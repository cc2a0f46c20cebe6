package io.bactrian.change;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.core.Backoff;
import io.bactrian.core.Json;
import io.bactrian.core.Secrets;
import io.bactrian.files.DataDir;
import io.bactrian.testing.JavaProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    private static final Result DONE = Result.completed("apply", Map.of("large", "data"))
            .withRequestId("R1")
            .withVerification(Map.of("confirmed", true));

    @TempDir
    Path folder;

    private DataDir data;
    private Journal journal;

    @BeforeEach
    void open() {
        data = new DataDir(folder);
        journal = new Journal(data, "nightly");
    }

    @Test
    void aWriteHasOneLineWithItsEvidence() throws IOException {
        journal.attempt(
                "apply",
                "x:a/b",
                Confirmation.of("--confirm", true),
                Json.object().put("backup", "B1"),
                () -> DONE);
        journal.recordInterrupted();

        assertThat(lines()).hasSize(1);
        ObjectNode line = (ObjectNode) lines().get(0);
        assertThat(Instant.parse(line.remove("time").asText())).isBeforeOrEqualTo(Instant.now());
        assertThat(line.remove("id").asText()).hasSize(36);
        assertThat(line).isEqualTo(Json.parse("""
                {"version": 1, "route": "nightly", "target": "x:a/b", "details": {"backup": "B1"}, "success": true,
                 "operation": "apply", "status": "completed", "verification": {"confirmed": true}, "request_id": "R1",
                 "confirmation_check": {"required_flag": "--confirm", "provided": true, "status": "passed"}}"""));
    }

    @Test
    void aWriteThatThrowsIsRecordedWithoutSecrets() throws IOException {
        Secrets.remember("journal-secret");
        Result result = journal.attempt("apply", "x:journal-secret", null, () -> {
            throw new CloudFailure("Denied", "No.", "Ask.", 401, "R2");
        });

        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(lines()).singleElement().asString().contains("Denied", "R2").doesNotContain("journal-secret");
    }

    @Test
    void aWriteThatIsToldToStopStillGetsItsLine() throws IOException {
        journal.attempt("apply", "x:a", null, () -> {
            Thread.currentThread().interrupt();
            return DONE;
        });

        assertThat(Thread.interrupted()).isTrue();
        assertThat(lines()).map(line -> line.get("status").asText()).containsExactly("completed");
    }

    @Test
    void withoutAJournalNothingIsSent() throws IOException {
        Files.writeString(data.journal(), "a file is in the way");
        AtomicBoolean sent = new AtomicBoolean();

        assertThatThrownBy(() -> journal.attempt("apply", "x:a", null, () -> {
                    sent.set(true);
                    return DONE;
                }))
                .hasMessageContaining("Nothing was sent");
        assertThat(sent).isFalse();
    }

    @Test
    void aWriteWhoseProcessIsKilledGetsItsLineOnce() throws IOException {
        try (JavaProcess writer = new JavaProcess(StuckWriter.class, folder.toString())) {
            writer.awaitLine("writing");
            journal.recordInterrupted();
            journal.attempt("apply", "x:beside", null, () -> DONE);
            assertThat(lines()).map(line -> line.path("target").asText()).containsExactly("x:beside");
        }
        Path note = data.journal().resolve(".open/0.json");
        byte[] noted = Files.readAllBytes(note);
        journal.recordInterrupted();
        // As if a process had died between writing the line and removing the note.
        Files.write(note, noted);
        journal.attempt("apply", "x:after", null, () -> DONE);

        assertThat(lines())
                .map(line ->
                        line.path("target").asText() + " " + line.path("status").asText() + " "
                                + line.at("/error/code").asText())
                .containsExactly("x:beside completed ", "x:killed incomplete Interrupted", "x:after completed ");
    }

    private List<JsonNode> lines() throws IOException {
        return JournalLines.of(data);
    }

    static final class StuckWriter {
        public static void main(String[] arguments) {
            new Journal(new DataDir(Path.of(arguments[0])), "stuck").attempt("apply", "x:killed", null, () -> {
                System.out.println("writing");
                Backoff.pause(Duration.ofMinutes(2));
                return DONE;
            });
        }
    }
}
