package io.bactrian.sls.shard;

import static io.bactrian.testing.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.logs.LogPull;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.sandbox.sls.LogGroupBuilder;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.testing.Forwarding;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.LongStream;
import org.apache.camel.CamelContext;
import org.apache.camel.Processor;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.spi.InflightRepository;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pulls under the service's faults, and what routes get of them. */
class ShardReaderTest {
    private static final String FROM = "aliyun-sls:sandbox/audit?consumerGroup=splunk";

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

    private CamelContext startRoute(Processor step) throws Exception {
        CamelContext context = rig.context((reader, sender) -> {});
        RouteBuilder.addRoutes(
                context,
                routes -> routes.from(FROM)
                        .routeId(Forwarding.ROUTE)
                        .process(step)
                        .to("hec:" + rig.hec.url() + "?batchSize=4000"));
        context.start();
        return context;
    }

    @Test
    void failedExchangeIsTriedAgainNeverSkipped() throws Exception {
        rig.write(0, 20);
        AtomicInteger attempts = new AtomicInteger();
        startRoute(exchange -> {
            switch (attempts.incrementAndGet()) {
                case 1 -> throw new IOException("first");
                case 2 -> throw new StackOverflowError("second");
                case 3 -> exchange.setRollbackOnly(true);
                default -> {}
            }
        });
        rig.assertAllArriveOnce();
        assertThat(rig.sequences()).isSorted();
    }

    @Test
    void errorInAStepLeavesNoExchangeForAStopToWaitFor() throws Exception {
        rig.write(0, 1);
        CamelContext context = rig.context((reader, sender) -> {});
        RouteBuilder.addRoutes(
                context,
                routes -> routes.from(FROM)
                        .routeId(Forwarding.ROUTE)
                        .filter(exchange -> {
                            throw new NoClassDefFoundError("Missing");
                        })
                        .to("hec:" + rig.hec.url()));
        context.start();
        Forwarding.awaitHold(context, "NoClassDefFoundError");
        InflightRepository inFlight = context.getInflightRepository();
        eventually().until(() -> inFlight.size() == 0 && inFlight.size(Forwarding.ROUTE) == 0);
        assertThat(rig.hec.indexedCount()).isZero();
        assertThat(rig.group().checkpoint(0)).isEmpty();
    }

    @Test
    void deliveredPullIsLetGoWhileTheNextIsAwaited() throws Exception {
        rig.write(0, 1);
        AtomicReference<WeakReference<Object>> body = new AtomicReference<>();
        rig.sls.fault("PullLogs").skip(1).stallRequest();
        startRoute(
                exchange -> body.set(new WeakReference<>(exchange.getMessage().getBody())));
        rig.assertAllArriveOnce();
        eventually().until(() -> {
            System.gc();
            return body.get().get() == null;
        });
    }

    @Test
    void routeWithoutAnErrorHandlerStillResumesAtTheFirstEventNotAccepted() throws Exception {
        rig.write(0, 3);
        rig.hec.fault("Event").skip(2).times(1).reply(HecSandbox.reply(9));
        startRoute(exchange -> {});
        rig.assertAllArriveOnce();
    }

    @Test
    void stepThatFiltersOtherwiseOnTheNextAttemptSkipsNothing() throws Exception {
        rig.write(0, 3);
        Fault busy = rig.hec.fault("Event").skip(2).times(1).reply(HecSandbox.reply(9));
        startRoute(exchange -> {
            LogPull logs = exchange.getMessage().getBody(LogPull.class);
            logs.removeIf(log -> Long.parseLong((String) log.get("seq")) < busy.hits());
        });
        rig.assertAllArrive();
        assertThat(busy.hits()).isEqualTo(1);
    }

    @Test
    void changeToAMapIsWhatSplunkGets() throws Exception {
        rig.store.append(0, new LogGroupBuilder().log(5, 500_000_000).field("password", "hunter2"));
        startRoute(
                exchange -> exchange.getMessage().getBody(LogPull.class).get(0).put("password", "***"));
        rig.awaitCaughtUp();
        assertThat(rig.hec.indexedText())
                .singleElement()
                .asString()
                .contains("\"password\":\"***\"", "\"time\":5.5")
                .doesNotContain("hunter2", "__time");
    }

    @Test
    void bodyKeptPastItsExchangeIsStillWholeWhenItsBufferIsReused() throws Exception {
        List<LogPull> kept = new CopyOnWriteArrayList<>();
        startRoute(exchange -> kept.add(exchange.getMessage().getBody(LogPull.class)));
        for (int pull = 0; pull < 5; pull++) {
            rig.write(0, 1);
            rig.awaitCaughtUp();
        }
        assertThat(kept.stream().flatMap(List::stream).map(event -> Long.valueOf((String) event.get("seq"))))
                .isEqualTo(LongStream.range(0, 50).boxed().toList());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void expiredCursorResumesAtTheOldestLogAndIsCounted(boolean silently) throws Exception {
        rig.sls.skipExpiredCursors(silently);
        rig.write(0, 5);
        rig.store
                .createGroup(SlsSandbox.GROUP, Duration.ofSeconds(20), false)
                .forceCheckpoint(0, rig.store.cursor(0, 1));
        rig.store.expire(0, 3);
        CamelContext context = rig.start((reader, sender) -> reader.setStart("end"));
        rig.awaitCaughtUp();
        assertThat(rig.sequences()).isEqualTo(LongStream.range(30, 50).boxed().toList());
        assertThat(Forwarding.job(context).values("gaps").getSum()).isEqualTo(1);
    }

    @Test
    void throttlingAndOutagesOfEveryCallAreWaitedOut() throws Exception {
        rig.write(0, 20);
        for (String action :
                List.of("ListConsumerGroup", "Heartbeat", "GetCheckpoint", "PullLogs", "UpdateCheckpoint")) {
            rig.sls.fault(action).times(1).refuse(403, "ShardReadQuotaExceed", "slow down");
            rig.sls.fault(action).times(1).dropReply();
        }
        CamelContext context = rig.start();
        rig.assertAllArriveOnce();
        assertThat(Forwarding.job(context).values("gaps").getSum()).isZero();
    }

    @Test
    void damagedPullIsFetchedAgain() throws Exception {
        rig.write(0, 2);
        rig.sls
                .fault("PullLogs")
                .times(1)
                .with((request, service) -> service.get().header("x-log-count", 1));
        rig.sls.fault("PullLogs").times(1).with((request, service) -> {
            Reply whole = service.get();
            Reply cut = new Reply(200, Arrays.copyOf(whole.body(), whole.body().length - 9));
            whole.headers().forEach(cut::header);
            return cut;
        });
        rig.start();
        rig.assertAllArriveOnce();
    }

    @Test
    void missingPermissionHoldsAndNamesTheAction() throws Exception {
        rig.write(0, 1);
        Fault denial = rig.sls.deny("UpdateCheckpoint");
        Forwarding.awaitHold(rig.start(), "log:ConsumerGroupUpdateCheckPoint");
        denial.close();
        rig.assertAllArriveOnce();
    }

    @Test
    void whollyFilteredPullsMoveTheCheckpoint() throws Exception {
        for (String topic : List.of("audit", "debug", "登录", "other", "debug")) {
            rig.store.append(0, new LogGroupBuilder().topic(topic).log().field("k", "v"));
        }
        CamelContext context =
                rig.start((reader, sender) -> {}, Map.of("topics", "audit, 登录,debug", "excludeTopics", "debug"));
        rig.awaitCaughtUp();
        rig.store.append(0, new LogGroupBuilder().topic("debug").log().field("k", "v"));
        rig.awaitCaughtUp();
        assertThat(rig.hec.indexed())
                .extracting(envelope -> envelope.at("/event/__topic__").asText())
                .containsExactly("audit", "登录");
        assertThat(Forwarding.job(context).values("events_filtered").getSum()).isEqualTo(4);
    }

    @Test
    void queryReachesTheServiceUnchanged() throws Exception {
        String value = "a+b %20 &c=d #(登录)";
        rig.store.append(0, new LogGroupBuilder().log().field("k", value).log().field("k", "other"));
        rig.store.append(0, new LogGroupBuilder().log().field("k", "other"));
        CamelContext context =
                rig.start((reader, sender) -> {}, Map.of("query", "* | where k = '" + value + "'", "source", value));
        rig.awaitCaughtUp();
        assertThat(rig.hec.indexed())
                .extracting(envelope -> envelope.at("/event/k").asText()
                        + envelope.path("source").asText())
                .containsExactly(value + value);
        assertThat(Forwarding.job(context).values("gaps").getSum()).isZero();
    }

    @Test
    void eventIdSurvivesARedeliveryWithOtherPullBoundaries() throws Exception {
        rig.write(0, 12);
        CamelContext context = rig.start((reader, sender) -> sender.setEventId(true));
        rig.awaitCaughtUp();
        context.getRouteController().stopRoute(Forwarding.ROUTE);
        rig.group().forceCheckpoint(0, rig.store.cursor(0, 3));
        context.getRouteController().startRoute(Forwarding.ROUTE);
        rig.awaitCaughtUp();
        assertThat(rig.hec.indexed()).hasSize(210);
        assertThat(rig.hec.indexed().stream()
                        .map(envelope -> envelope.at("/event/__event_id__").asText())
                        .distinct())
                .hasSize(120);
    }

    @Test
    void lagIsTheAgeOfTheOldestUndeliveredLog() throws Exception {
        rig.store.append(0, rig.logs.next(10), Instant.now().minusSeconds(600));
        Fault busy = rig.hec.fault("Event").reply(HecSandbox.reply(9));
        JobMonitor job = Forwarding.job(rig.start());
        eventually().until(() -> job.values("lag_seconds").getMax() >= 600);
        busy.close();
        eventually().until(() -> job.values("lag_seconds").getMax() == 0);
        assertThat(job.values("events_out").getSum()).isEqualTo(10);
    }
}
