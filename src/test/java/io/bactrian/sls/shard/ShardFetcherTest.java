package io.bactrian.sls.shard;

import static io.bactrian.testing.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.sls.LogGroupBuilder;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.testing.Forwarding;
import io.bactrian.testing.LogLines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cursors that are refused, groups that cannot be decoded, and pulls that never arrive. */
class ShardFetcherTest {
    private static final byte[] BAD_FIELD = {0x0A, 0x06, 0x08, 0x01, 0x12, 0x02, 0x0A, 0x7F};

    @TempDir
    Path folder;

    private Forwarding rig;

    @BeforeEach
    void open() throws IOException {
        rig = new Forwarding(folder, 1);
    }

    @AfterEach
    void close() {
        rig.close();
    }

    private void checkpointAfter(int groups) {
        rig.store
                .createGroup(SlsSandbox.GROUP, Duration.ofSeconds(20), false)
                .forceCheckpoint(0, rig.store.cursor(0, groups));
    }

    @ParameterizedTest
    @ValueSource(strings = {"InvalidCursor", "SLSInvalidCursor", "ParameterInvalid"})
    void refusedCursorIsLeftOnlyIfItHasExpired(String code) throws Exception {
        rig.write(0, 5);
        checkpointAfter(2);
        String cursor = rig.store.cursor(0, 2);
        rig.sls
                .fault("PullLogs")
                .when(request -> request.query("cursor").equals(cursor))
                .refuse(400, code, "no");
        CamelContext context = rig.start();
        Forwarding.awaitHold(context, "Shard 0 cannot be read at cursor " + cursor);
        assertThat(rig.hec.indexedCount()).isZero();

        rig.store.expire(0, 3);
        rig.awaitCaughtUp();
        assertThat(rig.sequences()).isEqualTo(LongStream.range(30, 50).boxed().toList());
        assertThat(Forwarding.job(context).values("gaps").getSum()).isEqualTo(1);
    }

    @Test
    void groupsThatNeverDecodeAreKeptAndTheShardGoesOn() throws Exception {
        rig.write(0, 3);
        rig.store.appendUndecodable(0);
        rig.write(0, 40);
        rig.store.append(0, BAD_FIELD);
        rig.write(0, 2);
        CamelContext context;
        try (LogLines log = new LogLines("io.bactrian.sls")) {
            context = rig.start();
            rig.assertAllArriveOnce();
            assertThat(log.lines()).anyMatch(line -> line.contains("shard 0 at cursor " + rig.store.cursor(0, 3)));
        }
        assertThat(rig.sequences()).hasSize(450).isSorted();
        assertThat(Forwarding.job(context).values("groups_undecodable").getSum())
                .isEqualTo(2);
        try (Stream<Path> kept = Files.list(rig.data().deadLetters().resolve("undecodable"))) {
            List<Path> files = kept.sorted().toList();
            assertThat(files)
                    .extracting(file -> file.getFileName().toString())
                    .containsExactly(
                            "sandbox.audit.0.1700000000000000003.pb", "sandbox.audit.0.1700000000000000044.pb");
            assertThat(Files.readAllBytes(files.get(1))).endsWith(BAD_FIELD);
        }
        assertThat(rig.deadLetters()).as("what a replay would send").isEmpty();
    }

    @Test
    void undecodableGroupThatCannotBeKeptHoldsItsShard() throws Exception {
        Files.createDirectories(rig.data().deadLetters());
        Files.writeString(rig.data().deadLetters().resolve("undecodable"), "in the way");
        rig.write(0, 3);
        rig.store.appendUndecodable(0);
        Forwarding.awaitHold(rig.start(), "cannot be kept");
        eventually().until(() -> rig.group().checkpoint(0).equals(rig.store.cursor(0, 3)));
        assertThat(rig.hec.indexedCount()).isEqualTo(30);
    }

    @Test
    void repliesThatAreAlwaysDamagedHoldAndSkipNothing() throws Exception {
        rig.write(0, 3);
        try (Fault proxy = rig.sls
                .fault("PullLogs")
                .with((request, service) -> service.get().header("x-log-bodyrawsize", 7))) {
            Forwarding.awaitHold(rig.start(), "shard 0 at cursor " + rig.store.beginCursor(0));
            assertThat(proxy.hits()).isPositive();
        }
        rig.assertAllArriveOnce();
    }

    @Test
    void pullThatGetsNoReplyAsksForLess() throws Exception {
        rig.write(0, 12);
        Fault narrow = rig.sls
                .fault("PullLogs")
                .when(request -> Integer.parseInt(request.query("count")) > 4)
                .dropRequest();
        rig.start();
        rig.assertAllArriveOnce();
        assertThat(narrow.hits()).isPositive();
    }

    @Test
    void eventIdsDoNotDependOnWhereTheNextPullStarts() throws Exception {
        rig.write(0, 3);
        CamelContext context = rig.start((reader, sender) -> sender.setEventId(true));
        rig.awaitCaughtUp();
        context.getRouteController().stopRoute(Forwarding.ROUTE);
        rig.store.skipCursors(0, 5);
        rig.write(0, 1);
        rig.group().forceCheckpoint(0, rig.store.beginCursor(0));
        context.getRouteController().startRoute(Forwarding.ROUTE);
        rig.awaitCaughtUp();
        assertThat(rig.hec.indexed()).hasSize(70);
        assertThat(rig.hec.indexed().stream()
                        .map(envelope -> envelope.at("/event/__event_id__").asText())
                        .distinct())
                .hasSize(40);
        assertThat(Forwarding.job(context).values("gaps").getSum()).isZero();
    }

    @Test
    void semicolonsSeparateTopicsAndATopicMayStillHaveOne() throws Exception {
        for (String topic : List.of("a", "b", "c", "a;b")) {
            rig.store.append(0, new LogGroupBuilder().topic(topic).log().field("k", "v"));
        }
        rig.start((reader, sender) -> reader.setTopics("a;b"));
        rig.awaitCaughtUp();
        assertThat(rig.hec.indexed())
                .extracting(envelope -> envelope.at("/event/__topic__").asText())
                .containsExactly("a", "b", "a;b");
    }

    @Test
    void filterThatMatchesNothingIsWarnedOfOnce() throws Exception {
        rig.write(0, 300);
        try (LogLines log = new LogLines("io.bactrian.sls")) {
            rig.start((reader, sender) -> reader.setTopics("mistyped"));
            rig.awaitCaughtUp();
            assertThat(log.lines())
                    .filteredOn(line -> line.contains("matched none"))
                    .singleElement()
                    .asString()
                    .contains("mistyped");
        }
    }
}
