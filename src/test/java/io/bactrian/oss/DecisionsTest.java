package io.bactrian.oss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecisionsTest {
    @Provide
    Arbitrary<String> keys() {
        return Arbitraries.of("a", "b", "/", ".", " ", "\t", "\"", "日", "\uFF21", "😀", "😁")
                .list()
                .ofMinSize(1)
                .ofMaxSize(5)
                .map(parts -> String.join("", parts));
    }

    @Property(seed = "1")
    void keysSortAsTheirUtf8Bytes(@ForAll("keys") String left, @ForAll("keys") String right) {
        assertThat(Integer.signum(Keys.compare(left, right)))
                .isEqualTo(Integer.signum(Arrays.compareUnsigned(left.getBytes(UTF_8), right.getBytes(UTF_8))));
    }

    @Property(seed = "2")
    void aListingStartsBeforeItsKeyAtAValueThatCanBeSigned(@ForAll("keys") String key, @ForAll("keys") String other) {
        String start = Keys.justBefore(key, Keys.compare(other, key) < 0 ? other : "");
        assertThat(Keys.compare(start, key)).isNegative();
        assertThat(start).isEqualTo(start.trim()).isEqualTo(new String(start.getBytes(UTF_8), UTF_8));
    }

    @Property(seed = "3", tries = 30)
    void theLedgerReadsBackWhatItWrote(@ForAll("keys") String path, @ForAll long number, @ForAll long crc)
            throws IOException {
        Path file = Files.createTempFile("ledger", ".jsonl");
        Ledger.Entry entry = new Ledger.Entry(path, new Stamp(1, number, 3, number), new Stored("E-2", crc), true);
        try (Ledger.Writer writer = new Ledger.Writer(file)) {
            writer.add(entry);
            writer.commit();
        }
        try (Ledger.Reader reader = new Ledger.Reader(file)) {
            assertThat(reader.next()).isEqualTo(entry);
        }
        Files.delete(file);
    }

    @Property(seed = "4")
    void aFolderThatHoldsAnAcceptedFileIsEntered(@ForAll("keys") String file) {
        for (String pattern : List.of("a/**/b", "/a*/?", "b", "a/", "{a,b}/*")) {
            PathFilter filter = new PathFilter(pattern, null);
            String path = "a/" + file + "/b";
            assertThat(!filter.accepts(path) || (filter.enters("a/") && filter.enters("a/" + file + "/")))
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "*.log|a/b.log|true",
                "*.log|a.log.1|false",
                "/*.log|a/b.log|false",
                "a/*.log|a/b.log|true",
                "a/*.log|x/a/b.log|false",
                "a/**/z|a/z|true",
                "a/**/z|a/b/c/z|true",
                "tmp|x/tmp/y|true",
                "tmp/|x/tmp|false",
                "./tmp|tmp/y|true",
                "f?|f😀|true",
                "[!a-c]x|dx|true",
                "[!a-c]x|bx|false",
                "*.{csv,json}, *.xml|a.xml|true",
                "*.{csv,json}|a.json|true",
                "a\\,b|a,b|true",
                "\\[1]|[1]|true",
                "a+(b)|a+(b)|true",
                "*.LOG|a.log|false"
            })
    void patternsMatch(String pattern, String path, boolean matches) {
        assertThat(new PathFilter(pattern, null).accepts(path)).isEqualTo(matches);
        assertThat(new PathFilter(null, pattern).accepts(path)).isNotEqualTo(matches);
    }

    @Test
    void aFolderThatNoIncludeCanReachIsNotEntered() {
        assertThat(new PathFilter("logs/**", null).enters("secret/")).isFalse();
    }

    @Test
    void partsGrowWhereTenThousandWouldNotDo() {
        assertThat(Uploader.partSize(1_000_000, 100)).isEqualTo(100);
        assertThat(Uploader.partSize(1_000_001, 100)).isEqualTo(101);
    }

    @Test
    void aFileIsReadOnlyOnceItsClockHasTicked() {
        Instant now = Instant.ofEpochSecond(100, 500_000_000);
        assertThat(new Stamp(0, 0, 100_495_000_000L, 0).unsettledFor(now)).hasMillis(15);
        assertThat(new Stamp(0, 0, 100_000_000_000L, 0).unsettledFor(now)).hasMillis(1520);
        assertThat(new Stamp(0, 0, 999_000_000_000L, 0).unsettledFor(now)).isZero();
    }

    @Test
    void aFolderThatNeverRestsIsStillScanned() {
        ScanClock clock = new ScanClock(1000, 10, 0);
        clock.scanStarted();
        clock.changed(3);
        clock.scanEnded(5);
        assertThat(clock.due()).as("a change during a scan").isEqualTo(13);
        LongStream.range(6, 500).forEach(clock::changed);
        assertThat(clock.due()).isEqualTo(153);
        clock.scanStarted();
        clock.scanEnded(600);
        assertThat(clock.due()).isEqualTo(1600);
    }
}
