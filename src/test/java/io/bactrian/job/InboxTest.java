package io.bactrian.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.change.Result;
import io.bactrian.core.Failure;
import io.bactrian.files.FolderLock;
import io.bactrian.testing.FakeTime;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InboxTest {
    @TempDir
    Path folder;

    private final FakeTime time = new FakeTime();

    private List<Path> take(Inbox inbox, long after) throws IOException {
        time.pause(after);
        try (FolderLock lock = inbox.lock().orElseThrow()) {
            assertThat(inbox.lock()).isEmpty();
            inbox.takeSettled();
            return inbox.pending();
        }
    }

    @Test
    void takesOnlyDocumentsThatHaveStoppedChanging() throws IOException {
        Inbox inbox = new Inbox(folder, Duration.ofSeconds(2), time);
        for (String name : List.of("a.yaml", ".a.yaml", "notes.txt", "b.yaml.result.json")) {
            Files.writeString(folder.resolve(name), "a: 1");
        }
        assertThat(take(inbox, 0)).isEmpty();
        Files.writeString(folder.resolve("a.yaml"), "a: 12");
        assertThat(take(inbox, 2000)).isEmpty();
        assertThat(take(inbox, 1999)).isEmpty();
        assertThat(take(inbox, 1)).containsExactly(folder.resolve("pending/a.yaml"));
    }

    @Test
    void overwritesNeitherAnEarlierFileNorItsResult() throws IOException {
        Inbox inbox = new Inbox(folder, Duration.ZERO, time);
        for (int round = 1; round <= 3; round++) {
            Files.writeString(folder.resolve("a.yaml"), "round " + round);
            inbox.finish(take(inbox, 0).get(0), Result.completed("round " + round, Map.of()));
            Files.deleteIfExists(folder.resolve("done/a-2.yaml"));
        }
        assertThat(folder.resolve("done/a.yaml")).hasContent("round 1");
        assertThat(folder.resolve("done/a-2.yaml.result.json")).content().contains("round 2");
        assertThat(folder.resolve("done/a-3.yaml")).hasContent("round 3");
    }

    @Test
    void aFileWaitsWhileItsNameIsPending() throws IOException {
        Inbox inbox = new Inbox(folder, Duration.ZERO, time);
        Files.writeString(folder.resolve("a.yaml"), "first");
        Path first = take(inbox, 0).get(0);
        Files.writeString(folder.resolve("a.yaml"), "second");
        assertThat(take(inbox, 0).get(0)).hasContent("first");
        assertThat(inbox.finish(first, Result.failed("deploy", Failure.invalid("No.", ""))))
                .isEqualTo(folder.resolve("failed/a.yaml"));
        assertThat(take(inbox, 0).get(0)).hasContent("second");
    }
}
