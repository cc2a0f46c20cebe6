package io.bactrian.oss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.testing.Cli;
import io.bactrian.testing.Patience;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

/** Which old files {@code --max-age} holds back. */
class OssMaxAgeTest extends OssScenario {
    private static final Duration WEEK = Duration.ofDays(7);

    private Cli.Outcome syncOneDay() {
        return sync("--max-age", "1d");
    }

    @Test
    void oldFilesAreReportedNotUploaded() throws IOException {
        write("new", "x");
        Path old = age(write("old", "x"), Duration.ofDays(8));
        age(write("stale", "x"), Duration.ofDays(8));
        bucket.put("p/stale", "y".getBytes(UTF_8));
        bucket.put("p/there", Files.readAllBytes(age(write("there", "x"), Duration.ofDays(8))));

        Cli.Outcome run = sync("--max-age", "7d");

        assertCounts(run, 1, 1, 2, 0);
        assertThat(notes(run, "skips")).containsExactly("old too_old_and_missing", "stale too_old_and_different");
        assertThat(run.at("/data/warnings/0")).contains("lacks 1");

        Files.setPosixFilePermissions(old, PosixFilePermissions.fromString("rw-------"));
        assertCounts(sync("--max-age", "7d"), 0, 2, 2, 0);
        Files.delete(stateFile("ledger"));
        assertCounts(sync("--max-age", "7d"), 0, 2, 2, 0);
        assertCounts(sync(), 2, 2, 0, 0);
    }

    @Test
    void aRotationLosesNoGeneration() throws IOException {
        Path first = age(write("app.log.1", "last week"), WEEK);
        Path current = age(write("app.log", "this week"), Duration.ofDays(2));
        assertCounts(sync(), 2, 0, 0, 0);
        Files.move(first, source.resolve("app.log.2"));
        Files.move(current, first);
        write("app.log", "today");

        assertCounts(syncOneDay(), 3, 0, 0, 0);
        assertBucketMirrorsSource();
    }

    @Test
    void aFolderThatIsMovedInIsNewEvenAfterAnEmptyRunOrAFailedOne() throws IOException {
        Path elsewhere = Files.createDirectory(folder.resolve("batch"));
        age(Files.writeString(elsewhere.resolve("a"), "x"), WEEK);
        assertCounts(syncOneDay(), 0, 0, 0, 0);
        Files.move(elsewhere, source.resolve("batch"));

        oss.fault("PutObject").times(1).refuse(409, "FileImmutable", "no");
        assertCounts(syncOneDay(), 0, 0, 0, 1);
        assertCounts(syncOneDay(), 1, 0, 0, 0);
    }

    @Test
    void anOldFileIsNotSentAgainAfterALifecycleRuleDeletedItsObject() throws IOException {
        age(write("old", "x"), WEEK);
        assertCounts(sync(), 1, 0, 0, 0);
        bucket.remove("p/old");

        assertCounts(syncOneDay(), 0, 0, 1, 0);
        assertCounts(syncOneDay(), 0, 0, 1, 0);
    }

    @Test
    void stateThatNotesNoOldFilesIsJudgedByTheirChangeTime() throws IOException {
        write("first", "x");
        syncOneDay();
        age(write("held back before", "x"), WEEK);
        Path moved = age(Files.writeString(folder.resolve("moved"), "x"), WEEK);
        Instant lastRun = Instant.now();
        Files.writeString(stateFile("window"), "{\"version\":1,\"done_until\":\"" + lastRun + "\"}");
        Patience.eventually().until(() -> Instant.now().isAfter(lastRun.plusMillis(50)));
        Files.move(moved, source.resolve("moved"));

        assertThat(notes(syncOneDay(), "skips")).containsExactly("held back before too_old_and_missing");
        assertThat(bucket.keys()).containsExactly("p/first", "p/moved");
    }

    @Test
    void theWindowStretchesBackToTheLastSuccessEvenPastFailedRuns() throws IOException {
        age(write("during the outage", "x"), Duration.ofDays(9));
        age(write("before it", "x"), Duration.ofDays(11));
        assertCounts(syncOneDay(), 0, 0, 2, 0);
        Files.writeString(
                stateFile("window"),
                "{\"version\":1,\"done_until\":\"" + Instant.now().minus(Duration.ofDays(10)) + "\"}");
        oss.fault("PutObject").times(1).refuse(409, "FileImmutable", "no");

        assertCounts(syncOneDay(), 0, 0, 1, 1);
        assertCounts(syncOneDay(), 1, 0, 1, 0);
    }
}
