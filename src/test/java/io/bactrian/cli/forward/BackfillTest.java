package io.bactrian.cli.forward;

import static io.bactrian.testing.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Forwarding;
import io.bactrian.testing.Launched;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackfillTest {
    private final Instant start = Instant.now().minus(Duration.ofHours(5)).truncatedTo(ChronoUnit.SECONDS);

    @TempDir
    Path folder;

    private Forwarding rig;
    private Cli cli;

    @BeforeEach
    void open() throws IOException {
        rig = new Forwarding(folder, 1);
        Map<String, String> variables = new HashMap<>(rig.variables());
        variables.remove("SLS_CG");
        cli = new Cli(folder).with(variables);
    }

    @AfterEach
    void close() {
        rig.close();
    }

    private void write(int shard, int second) {
        rig.store.append(shard, rig.logs.next(10), start.plusSeconds(second));
    }

    private String[] forward(int from, int to, String more) {
        return ("forward --from " + start.plusSeconds(from) + " --to " + start.plusSeconds(to) + " " + more).split(" ");
    }

    @Test
    void sendsTheRangeFromParentsAndChildrenOnceAndUsesNoGroup() {
        write(0, 9);
        write(0, 10);
        List<Integer> children = rig.store.split(0);
        write(children.get(0), 15);
        write(children.get(1), 19);
        write(children.get(1), 20);

        Cli.Outcome outcome = cli.run(forward(10, 20, ""));
        assertThat(outcome.at("/status")).as(outcome.out()).isEqualTo("completed");
        assertThat(outcome.at("/data/events_out")).isEqualTo("30");
        assertThat(outcome.json().at("/data/warnings")).isEmpty();
        assertThat(rig.sequences())
                .containsExactlyInAnyOrderElementsOf(
                        LongStream.range(10, 40).boxed().toList());
        assertThat(rig.sls.calls("CreateConsumerGroup")
                        + rig.sls.calls("Heartbeat")
                        + rig.sls.calls("UpdateCheckpoint"))
                .isZero();

        Cli.Outcome again = cli.run(forward(10, 20, ""));
        assertThat(again.at("/status")).isEqualTo("unchanged");
        assertThat(again.json().at("/data/warnings").toString()).contains("An earlier run", again.at("/data/state"));
        assertThat(cli.run(forward(10, 20, "--index other")).at("/data/events_out"))
                .isEqualTo("30");
    }

    @Test
    void resumesAfterAKillAndRunsOnlyOnceAtATime() throws Exception {
        IntStream.range(0, 20).forEach(second -> write(0, second));
        try (Fault stall = rig.hec.fault("Event").skip(1).dropRequest();
                Launched first = cli.launch(forward(0, 100, ""))) {
            eventually().until(() -> stall.hits() > 0);
            assertThat(cli.run(forward(0, 100, "")).at("/error/code")).isEqualTo("LockBusy");
            first.kill();
        }
        long sent = rig.hec.indexedCount();
        assertThat(sent).isBetween(10L, 190L);
        assertThat(cli.run(forward(0, 100, "")).at("/data/events_out")).isEqualTo(String.valueOf(200 - sent));
        assertThat(rig.sequences()).hasSize(200).doesNotHaveDuplicates();
    }

    @Test
    void waitsForAcknowledgementsAndSendsAgainWhatSplunkLost() {
        write(0, 0);
        rig.hec.token(HecSandbox.TOKEN).useAck(true);
        rig.hec.ackDelay(Duration.ofHours(1));
        rig.hec.fault("Ack").times(1).with((request, service) -> {
            rig.hec.restart();
            rig.hec.ackDelay(Duration.ZERO);
            return HecSandbox.reply(11);
        });
        assertThat(cli.run(forward(0, 1, "--ack")).at("/status")).isEqualTo("completed");
        assertThat(rig.sequences()).hasSize(10);
    }

    @Test
    void takesRulesARateAndAPatternAndShowsABar() throws IOException {
        write(0, 0);
        rig.sls.createLogstore(SlsSandbox.PROJECT, "audit-2", 1).append(0, rig.logs.next(10), start);
        Path rules = Files.writeString(
                folder.resolve("rules.yaml"), "rules:\n  - {when: {seq: '000000000003'}, drop: true}\n");
        Cli.Outcome outcome = cli.onTerminal().run(forward(0, 1, "--logstore audit* --max-rate 40 --rules " + rules));
        assertThat(outcome.exitCode()).as(outcome.out()).isZero();
        assertThat(rig.sequences()).hasSize(19).doesNotContain(3L);
        assertThat(rig.hec.calls("Event")).as("requests of four events at most").isEqualTo(6);
        assertThat(outcome.err()).contains("100%");
    }

    @Test
    void saysWhenTheRangeReachesPastTheRetentionOrIntoTheFuture() {
        write(0, 0);
        write(0, 60);
        rig.store.expire(0, 1);
        Cli.Outcome outcome = cli.run(forward(0, 86_400, ""));
        assertThat(outcome.at("/data/warnings/0")).contains("has not ended yet");
        assertThat(outcome.at("/data/warnings/1")).contains("no log from before " + start.plusSeconds(60), "retention");
        assertThat(outcome.err()).contains("retention");

        write(0, 120);
        assertThat(cli.run(forward(0, 86_400, "")).at("/data/events_out")).isEqualTo("10");
        assertThat(rig.sequences()).hasSize(20).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --from 1700000010 --to 1700000000                | reversed
            --from 1700000000 --to 1700000000                | empty
            --from end --to begin                            | reversed
            --from 1700000000                                | go together
            --from 2026-01-01 --to end                       | --from "2026-01-01" states no time zone
            --from begin --to end --consumer-group splunk    | use no consumer group
            --from begin --to end --max-rate fast            | maxRate cannot be
            """)
    void mistakeEndsItBeforeAnythingIsSent(String flags, String message) {
        write(0, 0);
        assertThat(cli.run(("forward " + flags).split(" ")).at("/error/message"))
                .contains(message);
        assertThat(rig.hec.calls("Event")).isZero();
    }
}
