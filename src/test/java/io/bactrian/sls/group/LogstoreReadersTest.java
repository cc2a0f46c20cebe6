package io.bactrian.sls.group;

import static io.bactrian.testing.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.monitor.JobMonitor;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.sls.Logstore;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.sls.SlsConstants;
import io.bactrian.testing.Forwarding;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.Test;

/** Logstores of one route share threads and memory, and not their troubles. */
class LogstoreReadersTest extends ManyLogstores {

    private static List<String> holding(JobMonitor job) {
        return job.samples().stream()
                .filter(sample -> sample.figure().name().equals("logstore_holding") && sample.value() == 1)
                .map(sample -> sample.labels().get("logstore"))
                .toList();
    }

    @Test
    void logstoreThatIsDeniedOrOutOfGroupsHoldsOnlyItselfAndIsNamed() throws Exception {
        Logstore denied = create("shop", "denied");
        Logstore full = create("shop", "full");
        IntStream.range(0, 30).forEach(group -> full.createGroup("g" + group, Duration.ofSeconds(9), false));
        Logstore sound = create("shop", "sound");
        Fault denial =
                rig.sls.deny("PullLogs").when(request -> request.rawPath().contains("denied"));
        JobMonitor job = Forwarding.job(start("shop", "*"));

        awaitCaughtUp(sound);
        eventually().untilAsserted(() -> assertThat(holding(job)).containsExactly("denied", "full"));
        assertThat(job.holdReasons())
                .satisfiesExactly(
                        reason -> assertThat(reason).contains("shop/denied", "log:GetCursorOrData"),
                        reason -> assertThat(reason).contains("shop/full", "ConsumerGroupQuotaExceed"));

        denial.close();
        full.deleteGroup("g0");
        awaitCaughtUp(denied, full);
        eventually().until(() -> holding(job).isEmpty());
    }

    @Test
    void silentLogstoresWithManyShardsDoNotBlockTheOthers() throws Exception {
        IntStream.range(0, 5).forEach(store -> rig.sls.createLogstore("shop", "silent-" + store, 40));
        Fault silence = rig.sls
                .fault("PullLogs")
                .when(request -> request.rawPath().contains("silent"))
                .stallRequest();
        Logstore sound = create("shop", "sound");
        start("shop", "*");
        eventually().until(() -> silence.hits() >= 40);

        sound.append(0, rig.logs.next(10));
        awaitCaughtUp(sound);

        assertThat(silence.hits()).as("pulls that wait, of 200 shards").isEqualTo(40);
        silence.close();
    }

    @Test
    void backlogThatIsStuckInTheRouteLeavesThreadsAndMemoryToTheOthers() throws Exception {
        Logstore large = rig.sls.createLogstore("shop", "large", 40);
        List<byte[]> group = List.of(rig.logs.next(100));
        large.shardIds().forEach(shard -> large.appendRepeated(shard, group, 100));
        CountDownLatch stuck = new CountDownLatch(1);
        CamelContext context = rig.context((reader, sender) -> {
            reader.setBufferMegabytes(16);
            reader.setDiscoveryInterval(100);
        });
        RouteBuilder.addRoutes(
                context,
                routes -> routes.from("aliyun-sls:shop/*?consumerGroup=splunk")
                        .routeId(Forwarding.ROUTE)
                        .process(exchange -> {
                            if ("large".equals(exchange.getMessage().getHeader(SlsConstants.LOGSTORE))) {
                                stuck.await();
                            }
                        }));
        context.start();
        eventually().until(() -> context.getInflightRepository().size() > 0);

        awaitCaughtUp(create("shop", "small"));
        assertThat(large.shardIds())
                .allMatch(
                        shard -> large.group(SlsSandbox.GROUP).checkpoint(shard).isEmpty());
        stuck.countDown();
        awaitCaughtUp(large);
    }

    @Test
    void quietShardIsPulledLessAndLessOften() throws Exception {
        rig.sls.createLogstore("shop", "quiet", 1);
        List<Long> pulls = new CopyOnWriteArrayList<>();
        rig.sls.fault("PullLogs").with((request, service) -> {
            pulls.add(System.nanoTime());
            return service.get();
        });
        start("shop", "*", reader -> reader.setMaxFetchInterval(300));
        eventually().until(() -> pulls.size() > 5);
        assertThat(Duration.ofNanos(pulls.get(5) - pulls.get(4))).isGreaterThanOrEqualTo(Duration.ofMillis(300));
    }

    @Test
    void processesShareTheShardsOfEachLogstore() throws Exception {
        List<Logstore> stores =
                List.of(rig.sls.createLogstore("shop", "one", 2), rig.sls.createLogstore("shop", "two", 2));
        List<JobMonitor> jobs = List.of(Forwarding.job(start("shop", "*")), Forwarding.job(start("shop", "*")));
        eventually()
                .until(() ->
                        jobs.stream().allMatch(job -> job.values("lag_seconds").getCount() == 2));
        stores.forEach(store -> rig.logs.write(store, 400));
        awaitCaughtUp(stores.toArray(Logstore[]::new));
        assertThat(rig.hec.indexedCount()).isEqualTo(rig.hec.distinctCount()).isEqualTo(800);
    }
}
