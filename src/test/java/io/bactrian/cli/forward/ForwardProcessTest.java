package io.bactrian.cli.forward;

import static io.bactrian.testing.Patience.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.core.Json;
import io.bactrian.files.PrivateFiles;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.sandbox.sls.LogGroupBuilder;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Forwarding;
import io.bactrian.testing.Launched;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only a real process can show: signals, its heap, its locale and its own credentials. */
class ForwardProcessTest {
    @TempDir
    Path folder;

    @Test
    void processesShareShardsAndLoseNothingWhenKilled() throws Exception {
        try (Forwarding rig = new Forwarding(folder, 4)) {
            rig.store.createGroup(SlsSandbox.GROUP, Duration.ofSeconds(3), false);
            rig.store.shardIds().forEach(shard -> rig.write(shard, 20));
            Cli cli = new Cli(folder).with(rig.variables());
            try (Launched first = cli.launch("forward", "--heartbeat", "300ms");
                    Launched second = cli.launch("forward", "--heartbeat", "300ms")) {
                eventually()
                        .until(() -> rig.store.shardIds().stream()
                                        .flatMap(shard -> rig.group().holder(shard).stream())
                                        .distinct()
                                        .count()
                                == 2);
                rig.awaitCaughtUp();
                killInMidRequest(rig, first, 4);
                rig.assertAllArrive();
                killInMidRequest(rig, second, 4);
            }
            try (Launched restarted = cli.launch("forward", "--heartbeat", "300ms", "--until-caught-up")) {
                assertThat(restarted.finish().exitCode()).isZero();
            }
            rig.assertAllArrive();
        }
    }

    /** Splunk never takes these requests, so a checkpoint that had moved early would lose their logs. */
    private static void killInMidRequest(Forwarding rig, Launched process, int requests) {
        CountDownLatch killed = new CountDownLatch(1);
        try (Fault swallow = rig.hec.fault("Event").with((request, service) -> {
            killed.await();
            return null;
        })) {
            rig.store.shardIds().forEach(shard -> rig.write(shard, 20));
            eventually().until(() -> swallow.hits() >= requests);
            process.kill();
            killed.countDown();
        }
    }

    @Test
    void largeBacklogWithSplunkDownFitsASmallHeapAndStopsOnSigterm() throws Exception {
        try (Forwarding rig = new Forwarding(folder, 50)) {
            List<byte[]> cycle = List.of(rig.logs.next(1500), rig.logs.next(1500));
            int times = (int) (2_000_000_000L / 50 / (cycle.get(0).length + cycle.get(1).length)) + 1;
            rig.store.shardIds().forEach(shard -> rig.store.appendRepeated(shard, cycle, times));
            rig.hec.discard();
            Fault down = rig.hec.fault("Event").reply(HecSandbox.reply(9));
            // The worst case for memory, whatever order the shards start in: all their replies come at once.
            CountDownLatch everyShardAsked = new CountDownLatch(50);
            rig.sls.fault("PullLogs").with((request, service) -> {
                everyShardAsked.countDown();
                everyShardAsked.await();
                return service.get();
            });
            Cli cli = new Cli(folder).with(rig.variables()).with(Map.of("JAVA_OPTS", "-Xmx256m"));
            try (Launched forward = cli.launch("forward", "--heartbeat", "500ms", "--drain-timeout", "1s")) {
                eventually()
                        .untilAsserted(() -> assertThat(down.hits())
                                .as("refused requests; it said:%n%s", forward.err())
                                .isGreaterThanOrEqualTo(5));
                long beats = rig.sls.calls("Heartbeat");
                eventually().until(() -> rig.sls.calls("Heartbeat") >= beats + 8);
                Cli.Outcome outcome = forward.terminate();
                assertThat(outcome.exitCode()).as(outcome.err()).isZero();
                assertThat(outcome.at("/data/stopped_while_holding")).contains("cannot take events now");
                assertThat(outcome.err())
                        .contains("cannot take events now")
                        .doesNotContain("OutOfMemory", "\tat ", HecSandbox.TOKEN);
                assertThat(rig.store.shardIds())
                        .allMatch(shard -> rig.group().checkpoint(shard).isEmpty());
                assertThat(rig.data()
                                .logs()
                                .resolve("forward-" + forward.process().pid() + ".log"))
                        .content()
                        .contains("cannot take events now");
            }
        }
    }

    @Test
    void stopDuringAHeartbeatReportsNoHold() throws Exception {
        try (Forwarding rig = new Forwarding(folder, 1)) {
            rig.store.createGroup(SlsSandbox.GROUP, Duration.ofMinutes(5), false);
            Fault stall = rig.sls.fault("Heartbeat").stallRequest();
            try (Launched forward = new Cli(folder).with(rig.variables()).launch("forward")) {
                eventually().until(() -> stall.hits() > 0);
                Cli.Outcome outcome = forward.terminate();
                assertThat(outcome.exitCode()).isZero();
                assertThat(outcome.out() + outcome.err()).doesNotContain("hold");
            }
        }
    }

    @Test
    void expiredTemporaryKeyIsReplacedAndTextSurvivesTheCLocale() throws Exception {
        try (Forwarding rig = new Forwarding(folder, 1)) {
            rig.sls.addKey("STS.first", "first-secret", "first-token");
            rig.sls.addKey("STS.second", "second-secret", "second-token");
            writeProfile("first");
            Cli cli = new Cli(folder)
                    .with(rig.variables())
                    .with(Map.of("LC_ALL", "C", "JAVA_OPTS", "-Dfile.encoding=US-ASCII -Duser.home=" + folder));
            try (Launched forward = cli.launch("forward", "--profile", "temporary", "--heartbeat", "500ms")) {
                rig.store.append(0, new LogGroupBuilder().topic("主题").log().field("用户", "张三😀"));
                rig.awaitCaughtUp();
                rig.sls.expireKey("STS.first");
                eventually().until(() -> forward.err().contains("holds"));
                writeProfile("second");
                rig.write(0, 1);
                rig.assertAllArrive();
                assertThat(rig.hec.indexedText().get(0)).contains("\"用户\":\"张三😀\"", "主题");
                assertThat(forward.terminate().err()).doesNotContain("first-secret", "first-token", "second-secret");
            }
        }
    }

    private void writeProfile(String name) throws IOException {
        Map<String, String> profile = Map.of(
                "name", "temporary",
                "mode", "StsToken",
                "access_key_id", "STS." + name,
                "access_key_secret", name + "-secret",
                "sts_token", name + "-token");
        PrivateFiles.write(
                folder.resolve(".aliyun/config.json"),
                Json.write(Map.of("current", "temporary", "profiles", List.of(profile)))
                        .getBytes(UTF_8));
    }
}
