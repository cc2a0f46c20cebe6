package io.bactrian.splunk.send;

import static io.bactrian.testing.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.files.JsonLines;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.sandbox.sls.LogGroupBuilder;
import io.bactrian.testing.Forwarding;
import io.bactrian.testing.LogLines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every kind of reply, through the shipped route. */
class HecRepliesTest {
    @TempDir
    Path folder;

    private Forwarding rig;

    @BeforeEach
    void writeLogs() throws IOException {
        rig = new Forwarding(folder, 1);
        rig.write(0, 3);
    }

    @AfterEach
    void close() {
        rig.close();
    }

    static Stream<Object[]> repliesThatKeepTheEvents() {
        Stream<Object[]> coded = Stream.of(
                        Map.entry(List.of(1, 2, 3, 4, 16, 21, 22), "refused the token"),
                        Map.entry(List.of(7), "Allow that index"),
                        Map.entry(List.of(8, 9, 18, 19, 20, 23, 26, 27), "cannot take events now"),
                        Map.entry(List.of(10, 11, 28), "set ack=true"),
                        Map.entry(List.of(14), "does not confirm indexing"),
                        Map.entry(List.of(5, 17), "did not accept"))
                .flatMap(row ->
                        row.getKey().stream().map(code -> new Object[] {HecSandbox.reply(code), row.getValue()}));
        Stream<Object[]> foreign = Stream.of(
                new Object[] {Reply.json(404, Map.of("text", "Not found", "code", 404)), "URL is probably wrong"},
                new Object[] {Reply.json(405, Map.of("text", "Not found", "code", 404)), "URL is probably wrong"},
                new Object[] {html(407), "wants a login"},
                new Object[] {html(415), "Turn gzip off"},
                new Object[] {html(408), "cannot take events now"},
                new Object[] {html(502), "cannot take events now"},
                new Object[] {html(302).header("Location", "/login"), "proxy"},
                new Object[] {html(400), "proxy"},
                new Object[] {html(200), "proxy"},
                new Object[] {Reply.json(200, Map.of("ok", true)), "proxy"},
                new Object[] {Reply.empty(204), "proxy"});
        return Stream.concat(coded, foreign);
    }

    private static Reply html(int status) {
        return Reply.text(status, "text/html", "<html><body>Gateway</body></html>");
    }

    @Test
    void replyThatBlamesNoEventHoldsTheStreamAndSaysWhy() throws Exception {
        CamelContext context = rig.start();
        for (Object[] row : repliesThatKeepTheEvents().toList()) {
            rig.awaitCaughtUp();
            String checkpoint = rig.group().checkpoint(0);
            try (Fault fault = rig.hec.fault("Event").reply((Reply) row[0])) {
                rig.write(0, 1);
                Forwarding.awaitHold(context, (String) row[1]);
                eventually().until(() -> fault.hits() >= 2);
                assertThat(rig.group().checkpoint(0)).isEqualTo(checkpoint);
            }
        }
        rig.assertAllArriveOnce();
        assertThat(rig.deadLetters()).isEmpty();
        assertThat(Forwarding.job(context).holdReasons()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {24, 25})
    void nearlyFullIsAcceptedAndTheNextRequestWaits(int code) throws Exception {
        List<Long> arrivals = new CopyOnWriteArrayList<>();
        rig.hec.fault("Event").when(request -> arrivals.add(System.nanoTime())).with(HecSandbox.acceptWith(code));
        try (LogLines log = new LogLines("io.bactrian.splunk")) {
            CamelContext context = rig.start((reader, sender) -> sender.setBatchSize(15_000));
            rig.assertAllArriveOnce();
            assertThat(Forwarding.job(context).values("splunk_nearly_full").getSum())
                    .isEqualTo(arrivals.size());
            assertThat(log.lines()).singleElement().asString().contains("falling behind", "code " + code);
        }
        assertThat(Duration.ofNanos(arrivals.get(1) - arrivals.get(0))).isGreaterThan(Duration.ofMillis(450));
    }

    @Test
    void lostReplyIsSentAgain() throws Exception {
        rig.hec.fault("Event").times(1).dropReply();
        rig.start();
        rig.assertAllArrive();
        assertThat(rig.hec.duplicateCount()).isEqualTo(30);
    }

    @Test
    void requestThatHangsEndsAtTheTimeout() throws Exception {
        rig.hec.fault("Event").times(1).stallRequest();
        rig.start((reader, sender) -> sender.setTimeout(500));
        rig.assertAllArrive();
    }

    @Test
    void retryAfterIsHonoured() throws Exception {
        Fault busy = rig.hec.fault("Event").times(1).reply(HecSandbox.reply(9).header("Retry-After", 1));
        AtomicLong firstIndexed = new AtomicLong();
        rig.hec.onIndexed(envelope -> firstIndexed.compareAndSet(0, System.nanoTime()));
        AtomicLong asked = new AtomicLong();
        busy.when(request -> asked.compareAndSet(0, System.nanoTime()));
        rig.start();
        rig.assertAllArriveOnce();
        assertThat(Duration.ofNanos(firstIndexed.get() - asked.get())).isGreaterThan(Duration.ofMillis(900));
    }

    @Test
    void wrongIndexHoldsUntilItIsAllowed() throws Exception {
        rig.hec.token(HecSandbox.TOKEN).allowIndexes("main");
        Forwarding.awaitHold(rig.start((reader, sender) -> sender.setIndex("audit")), "refused index \"audit\"");
        rig.hec.token(HecSandbox.TOKEN).allowIndexes("audit");
        rig.assertAllArriveOnce();
        assertThat(rig.deadLetters()).isEmpty();
    }

    @Test
    void retryResumesAtTheFirstEventNotAccepted() throws Exception {
        rig.hec.fault("Event").skip(2).times(3).reply(HecSandbox.reply(9));
        rig.start((reader, sender) -> sender.setBatchSize(4000));
        rig.assertAllArriveOnce();
        assertThat(rig.sequences()).isSorted();
        assertThat(rig.hec.largestRequest()).isLessThanOrEqualTo(4000);
    }

    @Test
    void badEventsCostOnlyThemselves() throws Exception {
        Set<Long> bad = Set.of(0L, 7L, 8L, 29L);
        rig.hec.rejectSequences(bad::contains);
        rig.start();
        rig.awaitCaughtUp();
        assertThat(rig.sequences())
                .isEqualTo(LongStream.range(0, 30)
                        .boxed()
                        .filter(seq -> !bad.contains(seq))
                        .toList());
        assertThat(rig.deadLetters())
                .extracting(letter -> letter.at("/envelope/event/seq").asLong())
                .containsExactly(0L, 7L, 8L, 29L);
        JsonNode letter = rig.deadLetters().get(1);
        assertThat(letter.path("version").asInt()).isEqualTo(1);
        assertThat(letter.at("/reply/code").asInt()).isEqualTo(6);
        assertThat(letter.path("shard").asInt(-1)).isZero();
        assertThat(letter.path("cursor").asText()).isEqualTo(rig.store.beginCursor(0));
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 13, 15})
    void otherCodesOfABadEventIsolateIt(int code) throws Exception {
        rig.hec.fault("Event").times(1).reply(HecSandbox.reply(code, 0));
        rig.start();
        rig.awaitCaughtUp();
        assertThat(rig.sequences()).isEqualTo(LongStream.range(1, 30).boxed().toList());
        assertThat(rig.deadLetters()).hasSize(1);
    }

    @Test
    void unnamedBadEventIsFoundByHalving() throws Exception {
        rig.hec.omitEventNumber(true);
        rig.hec.rejectSequences(seq -> seq == 11);
        rig.start();
        rig.awaitCaughtUp();
        assertThat(rig.hec.distinctCount()).isEqualTo(29);
        assertThat(rig.deadLetters())
                .extracting(letter -> letter.at("/envelope/event/seq").asLong())
                .containsExactly(11L);
    }

    @Test
    void numberOutOfRangeBlamesNoEvent() throws Exception {
        rig.hec.fault("Event").times(1).reply(HecSandbox.reply(6, 30));
        rig.start();
        rig.assertAllArriveOnce();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void tooLargeIsHalvedAndOnlyALoneEventIsKept(boolean cloud) throws Exception {
        rig.hec.actAsCloud(cloud);
        rig.hec.maxContentLength(5000);
        rig.store.append(0, new LogGroupBuilder().log().field("huge", "x".repeat(6000)));
        rig.write(0, 1);
        rig.start();
        rig.assertAllArriveOnce();
        assertThat(rig.deadLetters())
                .extracting(letter -> letter.at("/envelope/event/huge").asText().length())
                .containsExactly(6000);
    }

    @Test
    void batchesStayWithinAMillionBytes() throws Exception {
        IntStream.range(0, 8).forEach(group -> rig.store.append(0, rig.logs.next(1000)));
        rig.hec.countOnly();
        rig.start((reader, sender) -> sender.setGzip(true));
        rig.assertAllArriveOnce();
        assertThat(rig.hec.largestRequest()).isBetween(990_000L, 1_000_000L);
    }

    @Test
    void streamHoldsWhileDeadLettersCannotBeWritten() throws Exception {
        Files.createDirectories(rig.data().root());
        Files.writeString(rig.data().deadLetters(), "in the way");
        rig.hec.rejectSequences(seq -> seq == 5);
        Forwarding.awaitHold(rig.start(), "cannot be kept");
        assertThat(rig.group().checkpoint(0)).isEmpty();
        Files.delete(rig.data().deadLetters());
        rig.awaitCaughtUp();
        assertThat(rig.sequences()).hasSize(29).doesNotHaveDuplicates();
        assertThat(rig.deadLetters()).hasSize(1);
    }

    @Test
    void deadLettersCanGoToAnyEndpoint() throws Exception {
        rig.hec.rejectSequences(seq -> seq < 2);
        rig.start(
                (reader, sender) -> {},
                Map.of("deadLetterUri", "file:" + folder + "?fileName=refused.jsonl&fileExist=Append"));
        rig.awaitCaughtUp();
        assertThat(JsonLines.read(folder.resolve("refused.jsonl"))).hasSize(2);
    }

    @Test
    void nextUrlTakesOverFromOneThatFails() throws Exception {
        try (HecSandbox first = new HecSandbox()) {
            first.start(0);
            first.fault("Event").dropRequest();
            rig.start(
                    (reader, sender) -> {},
                    Map.of("url", first.url() + "/services/collector/event," + rig.hec.url() + "/"));
            rig.assertAllArriveOnce();
            assertThat(first.calls("Event")).isEqualTo(1);
        }
    }
}
