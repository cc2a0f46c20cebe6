package io.bactrian.sls.group;

import static io.bactrian.testing.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.testing.Forwarding;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Joining, starting, sharing and leaving a consumer group. */
class GroupMemberTest {
    @TempDir
    Path folder;

    private Forwarding rig;

    @BeforeEach
    void open() throws IOException {
        rig = new Forwarding(folder, 2);
    }

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void existingGroupKeepsItsSettingsAndIgnoresTheStart() throws Exception {
        rig.write(0, 2);
        rig.store
                .createGroup(SlsSandbox.GROUP, Duration.ofSeconds(77), true)
                .forceCheckpoint(0, rig.store.cursor(0, 1));
        rig.group().forceCheckpoint(1, rig.store.beginCursor(1));
        rig.start((reader, sender) -> reader.setStart("end"));
        rig.awaitCaughtUp();
        assertThat(rig.sequences()).isEqualTo(LongStream.range(10, 20).boxed().toList());
        assertThat(rig.group().timeout()).hasSeconds(77);
        assertThat(rig.group().isOrdered()).isTrue();
    }

    @Test
    void startAtTheEndHoldsThoughRepliesAreLostAndSparesLaterShards() throws Exception {
        rig.write(0, 1);
        rig.sls.fault("CreateConsumerGroup").times(1).dropReply();
        rig.sls.fault("UpdateCheckpoint").times(1).dropRequest();
        CamelContext first = rig.start((reader, sender) -> {
            reader.setStart("end");
            reader.setConsumerName("only");
        });
        eventually().until(() -> rig.group().holder(0).isPresent());
        first.stop();
        rig.write(rig.store.split(0).get(0), 1);
        rig.start((reader, sender) -> reader.setConsumerName("only"));
        rig.awaitCaughtUp();
        assertThat(rig.sequences()).isEqualTo(LongStream.range(10, 20).boxed().toList());
    }

    @Test
    void startAtATimeGoesByWhenLogsWereReceived() throws Exception {
        Instant hourAgo = Instant.now().minusSeconds(3600);
        rig.store.append(0, rig.logs.next(10), hourAgo.minusSeconds(60));
        rig.store.append(0, rig.logs.next(10), hourAgo.plusSeconds(60));
        rig.start(
                (reader, sender) -> {},
                Map.of("start", hourAgo.atOffset(ZoneOffset.ofHours(8)).toString()));
        rig.awaitCaughtUp();
        assertThat(rig.sequences()).isEqualTo(LongStream.range(10, 20).boxed().toList());
    }

    @Test
    void orderedGroupFinishesParentsFirstEvenEmptyOnes() throws Exception {
        rig.write(0, 30);
        List<Integer> children = rig.store.split(0);
        rig.write(children.get(1), 30);
        rig.write(rig.store.merge(children.get(0)), 30);
        rig.start((reader, sender) -> reader.setOrdered(true));
        rig.assertAllArriveOnce();
        assertThat(rig.sequences()).isSorted();
    }

    @Test
    void membersShareShardsAndASpareTakesOver() throws Exception {
        List<CamelContext> members = new ArrayList<>();
        for (int member = 0; member < 3; member++) {
            members.add(rig.start((reader, sender) -> reader.setDrainTimeout(30_000)));
            rig.write(member % 2, 5);
        }
        eventually()
                .until(() -> rig.group().consumers().size() == 3
                        && rig.group().holder(0).isPresent()
                        && rig.group().holder(1).isPresent()
                        && !rig.group().holder(0).equals(rig.group().holder(1)));
        members.get(0).stop();
        members.get(1).stop();
        rig.write(0, 5);
        rig.write(1, 5);
        rig.assertAllArriveOnce();
    }

    @Test
    void shardRevokedAndReturnedWhileSplunkStallsIsReadAgain() throws Exception {
        rig.write(0, 20);
        try (Fault stall = rig.hec.fault("Event").stallRequest()) {
            CamelContext context = rig.start();
            eventually().until(() -> stall.hits() == 1);
            rig.group().revoke(0);
            eventually()
                    .until(() -> Forwarding.job(context).values("lag_seconds").getCount() == 1);
            assertThat(rig.group().checkpoint(0)).isEmpty();
            rig.group().giveBack(0);
            eventually().until(() -> stall.hits() == 2);
        }
        rig.assertAllArrive();
    }

    @Test
    void shardReturnedBeforeItHasDrainedLosesAndRepeatsNothing() throws Exception {
        rig.write(0, 20);
        try (Fault stall = rig.hec.fault("Event").stallRequest()) {
            rig.start((reader, sender) -> reader.setDrainTimeout(60_000));
            eventually().until(() -> stall.hits() == 1);
            rig.group().revoke(0);
            awaitHeartbeats();
            rig.group().giveBack(0);
            awaitHeartbeats();
        }
        rig.assertAllArriveOnce();
    }

    private void awaitHeartbeats() {
        long beats = rig.sls.calls("Heartbeat");
        eventually().until(() -> rig.sls.calls("Heartbeat") > beats + 2);
    }

    @Test
    void evictedMemberJoinsAgainWhileSplunkIsDown() throws Exception {
        rig.write(0, 20);
        try (Fault busy = rig.hec.fault("Event").reply(HecSandbox.reply(9))) {
            rig.start();
            eventually().until(() -> busy.hits() > 0);
            rig.group().evict(rig.group().consumers().get(0));
            eventually().until(() -> rig.group().holder(0).isPresent());
        }
        rig.assertAllArrive();
    }

    @Test
    void memberThatCannotBeHeardStopsReading() throws Exception {
        CamelContext context = rig.start();
        eventually().until(() -> Forwarding.job(context).values("lag_seconds").getCount() == 2);
        try (Fault silence = rig.sls.fault("Heartbeat").dropRequest()) {
            eventually()
                    .until(() -> silence.hits() > 0
                            && Forwarding.job(context).values("lag_seconds").getCount() == 0);
            rig.write(0, 1);
            assertThat(Forwarding.job(context).holdReasons()).isNotEmpty();
        }
        rig.assertAllArriveOnce();
    }

    @Test
    void refusedCommitIsNotTakenForOne() throws Exception {
        rig.store
                .createGroup(SlsSandbox.GROUP, Duration.ofSeconds(20), false)
                .forceCheckpoint(0, rig.store.beginCursor(0));
        rig.write(0, 1);
        rig.sls
                .fault("UpdateCheckpoint")
                .when(request -> request.text().contains("\"shard\":0"))
                .times(1)
                .refuse(400, "ConsumerNotMatch", "not yours");
        rig.start();
        rig.assertAllArrive();
        assertThat(rig.hec.duplicateCount()).isEqualTo(10);
    }

    @Test
    void deletedGroupIsMadeAgainWhereItWas() throws Exception {
        rig.write(0, 3);
        CamelContext context = rig.start();
        rig.awaitCaughtUp();
        awaitHeartbeats();
        rig.store.deleteGroup(SlsSandbox.GROUP);
        eventually().until(() -> rig.group().holder(0).isPresent());
        rig.write(0, 1);
        rig.assertAllArrive();
        assertThat(rig.hec.copiesOf(0)).isEqualTo(1);
        eventually().until(() -> Forwarding.job(context).holdReasons().isEmpty());
    }

    @Test
    void stopFinishesAndCheckpointsThePullInProgress() throws Exception {
        rig.write(0, 1);
        Fault stall = rig.hec.fault("Event").stallReply();
        CamelContext context = rig.start((reader, sender) -> reader.setDrainTimeout(30_000));
        eventually().until(() -> stall.hits() == 1);
        CompletableFuture<Void> stopped = CompletableFuture.runAsync(context::stop);
        eventually().until(() -> Forwarding.job(context).values("lag_seconds").getCount() <= 1);
        stall.close();
        stopped.join();
        assertThat(rig.group().checkpoint(0)).isEqualTo(rig.store.endCursor(0));
    }

    @Test
    void routesOfOneProcessDrainSideBySide() throws Exception {
        rig.write(0, 1);
        CamelContext context = rig.context((reader, sender) -> reader.setDrainTimeout(120_000));
        List<String> routeIds = List.of("first", "second");
        for (String id : routeIds) {
            RouteBuilder.addRoutes(
                    context,
                    routes -> routes.from("aliyun-sls:sandbox/audit?consumerGroup=" + id)
                            .routeId(id)
                            .to("hec:" + rig.hec.url()));
        }
        List<JobMonitor> jobs = routeIds.stream().map(JobBoard.of(context)::job).toList();
        CompletableFuture<Void> stopped;
        try (Fault stall = rig.hec.fault("Event").stallRequest()) {
            context.start();
            eventually().until(() -> stall.hits() == 2 && jobs.stream().allMatch(job -> shardsRead(job) == 2));
            stopped = CompletableFuture.runAsync(context::stop);
            eventually().until(() -> jobs.stream().allMatch(job -> shardsRead(job) == 1));
        }
        stopped.join();
        assertThat(routeIds).allMatch(id -> rig.store.group(id).checkpoint(0).equals(rig.store.endCursor(0)));
    }

    private static long shardsRead(JobMonitor job) {
        return job.values("lag_seconds").getCount();
    }

    @Test
    void stoppedRouteStartsAgain() throws Exception {
        rig.write(0, 1);
        CamelContext context = rig.start();
        rig.awaitCaughtUp();
        context.getRouteController().stopRoute(Forwarding.ROUTE);
        rig.write(0, 1);
        context.getRouteController().startRoute(Forwarding.ROUTE);
        rig.assertAllArriveOnce();
    }
}
