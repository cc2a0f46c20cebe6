package io.bactrian.oss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.files.JsonLines;
import io.bactrian.sandbox.oss.OssSandbox;
import io.bactrian.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OssSyncTest extends OssScenario {
    @Test
    void uploadsWhatIsMissingOrChangedAndDeletesNothing() throws IOException {
        write("a.txt", "one");
        Path gone = write("a/b.txt", "two");
        write("empty", "");
        Cli.Outcome first = sync("--storage-class", "IA");
        assertCounts(first, 3, 0, 0, 0);
        assertThat(first.at("/status")).isEqualTo("completed");
        assertThat(first.at("/verification/confirmed")).isEqualTo("3");
        assertThat(first.at("/data/advice")).contains("Versioning is off");
        assertThat(bucket.storageClass("p/a.txt")).isEqualTo("IA");
        assertBucketMirrorsSource();

        Files.delete(gone);
        write("a.txt", "longer");
        assertCounts(sync(), 1, 1, 0, 0);
        assertThat(sync().at("/status")).isEqualTo("unchanged");
        assertThat(bucket.keys()).containsExactly("p/a.txt", "p/a/b.txt", "p/empty");
        assertThat(journal())
                .extracting(line -> line.path("status").asText() + " " + line.at("/verification/uploaded"))
                .containsExactly("completed 3", "completed 1", "unchanged 0");
    }

    @Test
    void oddNamesCrossPageBoundariesAndAnIdleRunOnlyLists() throws IOException {
        List<String> marks = List.of(
                "a b",
                "a+b",
                "100%",
                "%2F",
                "#1",
                "日志",
                "😀",
                "\uFF21",
                "\uFFFD",
                "\u00e9",
                "e\u0301",
                "?x=&",
                "~*",
                "\u0001",
                "a\\b",
                "{{x}}${y}");
        for (int i = 0; i < 2100; i++) {
            write(marks.get(i % marks.size()) + " " + i + (i % 2 == 0 ? "+ " : "/\n😀"), "file " + i);
        }
        assertCounts(sync(), 2100, 0, 0, 0);
        assertBucketMirrorsSource();

        long before = oss.calls();
        assertCounts(sync(), 0, 2100, 0, 0);
        assertThat(oss.calls() - before).isLessThanOrEqualTo(2100 / 1000 + 5);
        assertThat(cli.run(arguments("verify")).at("/data/equal")).isEqualTo("2100");
    }

    @Test
    void anIdleRunOpensNoFileAndChecksumOpensThemAll() throws IOException {
        Path file = write("a", "one");
        assertCounts(sync(), 1, 0, 0, 0);
        assertThat(readsDuring(file, this::sync)).isZero();
        assertThat(readsDuring(file, () -> sync("--checksum"))).isPositive();
    }

    private long readsDuring(Path file, Runnable action) throws IOException {
        try (Recording recording = new Recording()) {
            recording.enable("jdk.FileRead").withoutThreshold();
            recording.start();
            action.run();
            Path events = folder.resolve("reads.jfr");
            recording.dump(events);
            return RecordingFile.readAllEvents(events).stream()
                    .filter(event -> file.toString().equals(event.getString("path")))
                    .count();
        }
    }

    @Test
    void objectsOfFilesLongGoneAreJumpedOver() throws IOException {
        for (int i = 0; i < 12_000; i++) {
            bucket.put("p/log-" + (100_000 + i), new byte[0]);
        }
        write("log-000001", "early");
        write("log-112000", "late");
        assertCounts(sync(), 2, 0, 0, 0);
        long before = oss.calls();
        assertCounts(sync(), 0, 2, 0, 0);
        assertThat(oss.calls() - before).isLessThanOrEqualTo(5);
    }

    @Test
    void adoptsWhatAnotherToolUploadedButMendsItsTornObjects() throws IOException {
        bucket.put("p/", new byte[0]);
        bucket.put("p/whole", Files.readAllBytes(write("whole", "same")));
        bucket.putInParts("p/parts", Files.readAllBytes(write("parts", "same")));
        assertCounts(sync(), 0, 2, 0, 0);
        assertThat(oss.calls("PutObject")).isZero();
        assertThat(oss.calls("HeadObject"))
                .as("only the object whose ETag is no MD5")
                .isOne();

        bucket.remove("p/");
        write("torn", "right");
        bucket.put("p/torn", "wrong".getBytes(UTF_8));
        bucket.putInParts("p/parts", "else".getBytes(UTF_8));
        assertCounts(sync(), 2, 1, 0, 0);
        assertBucketMirrorsSource();
    }

    @Test
    void aRewriteThatKeepsSizeAndTimeIsUploadedAndATouchIsNot() throws IOException {
        Path rewritten = write("rewritten", "one");
        Path touched = write("touched", "two");
        sync();
        rewriteInSecret(rewritten);
        age(touched, Duration.ofHours(1));
        assertCounts(sync(), 1, 1, 0, 0);
        assertBucketMirrorsSource();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{\"version\":1,\"path\":\"a\",\"si", "\0\0\0", "{\"version\":0}", "[1]"})
    void aDamagedLedgerCostsOnlyTime(String damage) throws IOException {
        write("a", "one");
        Path changed = write("b", "two");
        sync();
        Files.writeString(stateFile("ledger"), damage);
        rewriteInSecret(changed);
        assertCounts(sync(), 1, 1, 0, 0);
        assertBucketMirrorsSource();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ledger", "window"})
    void stateOfALaterVersionIsLeftAlone(String name) throws IOException {
        write("a", "one");
        sync();
        Path state = Files.writeString(stateFile(name), "{\"version\":2}");
        write("b", "two");

        assertThat(sync().at("/error/code")).isEqualTo("UnsupportedVersion");
        assertThat(state).hasContent("{\"version\":2}");
        assertThat(bucket.keys()).containsExactly("p/a");
    }

    @Test
    void aFileFromTheFutureIsSentOnce() throws IOException {
        age(write("future", "x"), Duration.ofDays(-400));
        assertCounts(sync("--max-age", "1d"), 1, 0, 0, 0);
        assertCounts(sync("--max-age", "1d"), 0, 1, 0, 0);
    }

    @Test
    void objectsGetTheirMediaTypes() throws IOException {
        for (String name : List.of("a.avif", "b.MJS", "c.wasm", "d.woff2", "e.xlsx", "none")) {
            write(name, "x");
        }
        sync();

        assertThat(bucket.keys())
                .map(bucket::contentType)
                .containsExactly(
                        "image/avif",
                        "text/javascript",
                        "application/wasm",
                        "font/woff2",
                        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
                        "application/octet-stream");
    }

    @Test
    void aDryRunChangesNothing() throws IOException {
        write("a", "12345");
        Cli.Outcome run = sync("--dry-run", "--create-bucket", "--bucket", "new-bucket");
        assertThat(run.at("/status")).isEqualTo("planned");
        assertThat(notes(run, "plan")).containsExactly("a missing");
        assertThat(run.at("/data/planned_bytes")).isEqualTo("5");
        assertThat(oss.calls()).isEqualTo(oss.calls("ListBuckets"));
        assertThat(journal()).isEmpty();
    }

    @Test
    void aListTooLongForTheResultGoesToAFile() throws IOException {
        for (int i = 0; i <= 1000; i++) {
            write("f" + i, "");
        }
        Cli.Outcome run = sync("--dry-run");
        assertThat(notes(run, "plan")).hasSize(1000);
        assertThat(JsonLines.read(Path.of(run.at("/data/plan_file")))).hasSize(1000 + 1);
    }

    @Test
    void patternsChooseFiles() throws IOException {
        for (String path : List.of("a.log", "a.tmp", "deep/b.log", "cache/c.log", "d.csv")) {
            write(path, "x");
        }
        assertCounts(sync("--include", "*.log", "--include", "*.{csv,json}", "--exclude", "cache"), 3, 0, 0, 0);
        assertThat(bucket.keys()).containsExactly("p/a.log", "p/d.csv", "p/deep/b.log");
    }

    @Test
    void linksAndPipesAreSkippedWithReasonsAndBadNamesFail() throws Exception {
        write("real/file", "content");
        shell(
                "ln -s real/file to-file; ln -s real to-folder; ln -s nowhere to-nothing; ln -s .. real/up; ln -s loop loop;"
                        + " mkfifo pipe; ln -s pipe to-pipe; printf x > \"$(printf 'bad\\377')\"");
        write(("d".repeat(250) + "/").repeat(5) + "deep", "x");
        Cli.Outcome run = sync();
        assertCounts(run, 2, 0, 6, 2);
        assertThat(bucket.content("p/to-file")).hasValue("content".getBytes(UTF_8));
        assertThat(notes(run, "skips"))
                .containsExactlyInAnyOrder(
                        "to-folder folder_link",
                        "real/up folder_link",
                        "to-nothing broken_link",
                        "loop broken_link",
                        "pipe special_file",
                        "to-pipe special_file");
        assertThat(notes(run, "failures").get(0)).isEqualTo("bad\uFFFD name_not_utf8");
        assertThat(run.at("/data/failures/0/detail")).endsWith("bad%FF");
        assertThat(run.at("/data/reasons/invalid_key")).isEqualTo("1");
        assertCounts(sync("--exclude", "bad*", "--exclude", "deep"), 0, 2, 6, 0);
        assertCounts(sync("--include", "file"), 0, 1, 0, 0);
    }

    @Test
    void aMissingSourceIsAnErrorAndAnEmptyOneAWarning() throws IOException {
        Path only = write("a", "x");
        sync();
        Files.delete(only);
        Cli.Outcome empty = sync();
        assertCounts(empty, 0, 0, 0, 0);
        assertThat(empty.at("/data/warnings/0")).contains("mounted");

        Files.delete(source);
        assertThat(sync().at("/error/code")).isEqualTo("SourceNotFound");
        assertThat(source).doesNotExist();
        assertThat(journal())
                .last()
                .extracting(line -> line.at("/error/code").asText())
                .isEqualTo("SourceNotFound");
    }

    @Test
    void theDataFolderMayBeInTheSourceOnlyIfExcluded() throws IOException {
        write("a", "x");
        String data = source.resolve("data").toString();
        assertThat(sync("--data-dir", data).at("/error/remedy")).contains("exclude /data/");
        assertThat(Path.of(data)).doesNotExist();
        assertCounts(sync("--data-dir", data, "--exclude", "/data/"), 1, 0, 0, 0);
    }

    @Test
    void verifyNamesEachDifference() throws IOException {
        for (String name : List.of("content", "missing", "same", "size")) {
            write(name, "four");
        }
        sync();
        assertThat(cli.run(arguments("verify")).exitCode()).isZero();
        assertThat(cli.run(arguments("verify", "--include", "none")).at("/data/warnings/0"))
                .endsWith("no file that the patterns choose.");
        bucket.putInParts("p/content", "FOUR".getBytes(UTF_8));
        bucket.remove("p/missing");
        bucket.put("p/size", new byte[1]);
        bucket.put("p/extra", new byte[1]);
        bucket.put("p/folder/", new byte[0]);
        Cli.Outcome run = cli.run(arguments("verify"));
        assertThat(run.exitCode()).isOne();
        assertThat(notes(run, "differences"))
                .containsExactly("content content_differs", "missing missing", "size size_differs");
        assertThat(notes(run, "extras")).containsExactly("extra only_in_bucket");
    }

    @Test
    void listsObjectsAndBuckets() {
        List.of("p/a b", "p/b+", "p/日", "q/other").forEach(key -> bucket.put(key, new byte[2]));
        Cli.Outcome two = cli.run(
                "oss", "list", "--region", OssSandbox.REGION, "--bucket", BUCKET, "--prefix", "p", "--limit", "2");
        assertThat(two.json().findValuesAsText("key")).containsExactly("p/a b", "p/b+");
        assertThat(two.at("/data/truncated")).isEqualTo("true");
        Cli.Outcome rest =
                cli.run("oss", "list", "--region", OssSandbox.REGION, "--bucket", BUCKET, "--start-after", "p/b+");
        assertThat(rest.json().findValuesAsText("key")).containsExactly("p/日", "q/other");
        IntStream.range(0, 1000).forEach(i -> oss.createBucket("more-" + i, "us-west-1"));
        assertThat(cli.run("oss", "list", "--region", OssSandbox.REGION).json().findValuesAsText("name"))
                .hasSize(1001);
    }

    @Test
    void aTerminalGetsABarAndATable() throws IOException {
        write("a", new byte[3_000_000]);
        cli.onTerminal();
        Cli.Outcome run = sync();
        assertThat(run.err()).contains("100%", "MB/s");
        assertThat(run.out()).containsPattern("uploaded +1\n").contains("sync: completed");
    }
}
