package io.bactrian.rules.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import io.bactrian.core.Json;
import io.bactrian.logs.LogEvent;
import io.bactrian.logs.LogPull;
import io.bactrian.logs.bytes.Unfolding;
import io.bactrian.rules.file.RuleFiles;
import io.bactrian.sandbox.sls.LogGroupBuilder;
import io.bactrian.splunk.HecConfiguration;
import io.bactrian.splunk.encode.EnvelopeFormat;
import io.bactrian.splunk.encode.Events;
import io.bactrian.testing.Pulls;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The engine against {@link ReferenceRules}, on arbitrary rules and logs. -Dcases and -Dseed search further. */
class AgreesWithReferenceTest {
    private static final int CASES = Integer.getInteger("cases", 500);
    private static final int FIRST = Integer.getInteger("seed", 0);
    private static final int LOGS = 8;
    private static final EnvelopeFormat FORMAT = EnvelopeFormat.of(new HecConfiguration());

    @TempDir
    Path folder;

    @Test
    void bytesAndMapsEndAsTheReferenceSays() throws IOException {
        Files.writeString(folder.resolve("hash.key"), "key\n");
        int compared = 0;
        for (int seed = FIRST; seed < FIRST + CASES; seed++) {
            compared += agree(new RandomCases(new Random(seed)), folder, "seed " + seed) ? 1 : 0;
        }
        assertThat(compared).isGreaterThan(CASES * 9 / 10);
    }

    /** Says whether the reference specifies the outcome, so that it could be compared. */
    static boolean agree(RandomCases cases, Path folder, String origin) throws IOException {
        ArrayNode written = cases.rules();
        RuleSet rules = RuleFiles.load(Files.writeString(
                        folder.resolve("rules.json"),
                        Json.object().set("rules", written).toString())
                .toString());
        LogGroupBuilder group =
                new LogGroupBuilder().topic("x").source("10.1.2.3").tag("t", "y");
        List<List<Map.Entry<String, String>>> logs = new ArrayList<>();
        for (int number = 0; number < LOGS; number++) {
            group.log(number);
            logs.add(new ArrayList<>(cases.log()));
            logs.get(number).forEach(field -> group.field(field.getKey(), field.getValue()));
        }
        LogPull pull = Pulls.of(group);
        List<LogEvent> maps = new ArrayList<>();
        pull.read(map -> maps.add((LogEvent) map));

        List<String> expected = new ArrayList<>();
        List<String> expectedOfMaps = new ArrayList<>();
        for (int number = 0; number < LOGS; number++) {
            List<Map.Entry<String, String>> fields = logs.get(number);
            fields.addAll(List.of(
                    Map.entry("__topic__", "x"), Map.entry("__source__", "10.1.2.3"), Map.entry("__tag__:t", "y")));
            ReferenceRules onBytes =
                    new ReferenceRules(fields, number, maps.get(number).id(), "key".getBytes(UTF_8));
            onBytes.apply(written).ifPresent(expected::add);
            ReferenceRules onMaps = new ReferenceRules(
                    inOrderOfAMap(fields), number, maps.get(number).id(), "key".getBytes(UTF_8));
            onMaps.apply(written).ifPresent(expectedOfMaps::add);
            if (onBytes.unspecified || onMaps.unspecified) {
                return false;
            }
        }
        LogPull rewritten = rules.apply(pull).logs();
        String story = origin + ": " + written;
        assertSame(rewritten, expected, story);
        assertThat(rewritten.hasMaps() || pull.hasMaps()).isFalse();
        assertSame(new ArrayList<>(rewritten), expected, story);
        assertSame(rules.apply(maps, "", null).logs(), expectedOfMaps, story);
        return true;
    }

    /** A map holds the values of a key that repeats side by side. */
    private static List<Map.Entry<String, String>> inOrderOfAMap(List<Map.Entry<String, String>> fields) {
        return fields.stream()
                .map(Map.Entry::getKey)
                .distinct()
                .flatMap(key -> fields.stream().filter(field -> field.getKey().equals(key)))
                .toList();
    }

    private static void assertSame(Object body, List<String> expected, String story) {
        List<String> envelopes = Events.envelopes(body, FORMAT);
        assertThat(envelopes).noneMatch(envelope -> envelope.contains("\n"));
        assertThat(envelopes.size()).as("%s", story).isEqualTo(expected.size());
        for (int at = 0; at < expected.size(); at++) {
            String actual = meaning(envelopes.get(at));
            String wanted = meaning(expected.get(at));
            assertThat(actual.equals(wanted))
                    .as("%s%ninstead of%n%s%n%s", actual, wanted, story)
                    .isTrue();
        }
    }

    private static String meaning(String envelope) {
        return ReferenceNode.string(envelope).json().meaning(false);
    }

    @Test
    void theScannerTakesExactlyWhatJacksonTakes() {
        Random random = new Random(1);
        Unfolding unfolding = new Unfolding();
        String valid = "{\"a\":[-0.5e+3,10,true,false,null,{}],\"b\\u0041\":{\"c\":\"x\\n\\\"é\", \"d\":[]}}";
        String letters = "{}[]\":,\\ \n\t0019.eE+-utfnabcd/é\0\f";
        int taken = 0;
        for (int attempt = 0; attempt < 10 * CASES; attempt++) {
            StringBuilder text = new StringBuilder(valid);
            for (int edits = random.nextInt(1, 3); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                String letter = random.nextInt(3) == 0 ? "" : "" + letters.charAt(random.nextInt(letters.length()));
                text.replace(at, at + random.nextInt(2), letter);
            }
            ReferenceNode jackson = ReferenceNode.string(text.toString());
            boolean embeddable = !jackson.isLeaf() && !jackson.json().repeatsAName();
            assertThat(unfolding.embeddable(text.toString()).isPresent())
                    .as("%s", text)
                    .isEqualTo(embeddable);
            taken += embeddable ? 1 : 0;
        }
        assertThat(taken).isBetween(CASES, 9 * CASES);
        assertThat(unfolding.embeddable("[".repeat(64) + "]".repeat(64))).isPresent();
        assertThat(unfolding.embeddable("[".repeat(65) + "]".repeat(65))).isEmpty();
    }
}
