package io.bactrian.oss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.testing.Cli;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A stale folder, and a bucket that someone else has written to since. */
class OssNewerObjectsTest extends OssScenario {
    @BeforeEach
    void makeTheFolderStale() throws IOException {
        age(write("other size", "stale"), Duration.ofHours(1));
        age(write("same size", "stale"), Duration.ofHours(1));
        age(write("edited here", "mine"), Duration.ofHours(-1));
        bucket.put("p/other size", "much newer".getBytes(UTF_8));
        bucket.put("p/same size", "newer".getBytes(UTF_8));
        bucket.put("p/edited here", "older".getBytes(UTF_8));
    }

    @Test
    void eachReplacedObjectDrawsAWarningAndADryRunForetellsIt() throws IOException {
        assertThat(sync("--dry-run").at("/data/warnings/0")).contains("\"other size\" would replace");

        Cli.Outcome run = sync();

        assertCounts(run, 3, 0, 0, 0);
        assertThat(notes(run, "overwrites")).containsExactly("other size newer_in_bucket", "same size newer_in_bucket");
        assertThat(run.at("/data/warnings/1")).contains("\"same size\" replaced", "--update");
        assertBucketMirrorsSource();
    }

    @Test
    void updateKeepsAndReportsThem() {
        Cli.Outcome run = sync("-u");

        assertCounts(run, 1, 0, 2, 0);
        assertThat(notes(run, "skips")).containsExactly("other size newer_in_bucket", "same size newer_in_bucket");
        assertThat(bucket.content("p/same size")).hasValue("newer".getBytes(UTF_8));
        assertCounts(sync("--update"), 0, 1, 2, 0);
    }

    @Test
    void updateStillReplacesWhatThisJobWrote() throws IOException {
        sync();
        age(write("same size", "restored from an old backup"), Duration.ofDays(30));

        Cli.Outcome run = sync("--update");

        assertCounts(run, 1, 2, 0, 0);
        assertThat(run.json().at("/data/warnings")).isEmpty();
    }
}
