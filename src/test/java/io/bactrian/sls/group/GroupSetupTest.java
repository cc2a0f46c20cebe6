package io.bactrian.sls.group;

import static io.bactrian.testing.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.sls.Logstore;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.testing.Forwarding;
import io.bactrian.testing.LogLines;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.camel.CamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A group or a logstore that is deleted under its members, and members that do not belong together. */
class GroupSetupTest {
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

    private void awaitBothShardsRead(CamelContext... members) {
        for (CamelContext member : members) {
            eventually()
                    .until(() -> Forwarding.job(member).values("lag_seconds").getCount() == 2 / members.length);
        }
    }

    @Test
    void eachMemberRestoresItsOwnShardsWhenTheGroupIsDeleted() throws Exception {
        rig.write(0, 5);
        rig.write(1, 5);
        CamelContext first = rig.start((reader, sender) -> reader.setStart("end"));
        awaitBothShardsRead(first);
        CamelContext second = rig.start((reader, sender) -> reader.setStart("end"));
        awaitBothShardsRead(first, second);
        rig.write(1, 1);
        rig.awaitCaughtUp();
        long pulls = rig.sls.calls("PullLogs");
        eventually().until(() -> rig.sls.calls("PullLogs") > pulls + 4);

        rig.store.deleteGroup(SlsSandbox.GROUP);
        eventually().until(() -> rig.group().consumers().size() == 2);
        rig.write(0, 1);
        rig.write(1, 1);
        rig.awaitCaughtUp();

        assertThat(rig.sequences())
                .containsExactlyInAnyOrderElementsOf(
                        LongStream.range(100, 130).boxed().toList());
    }

    @Test
    void logstoreThatIsMadeAgainIsReadFromItsBeginningAndHoldsUntilThen() throws Exception {
        rig.write(0, 10);
        CamelContext context = rig.start();
        rig.awaitCaughtUp();

        try (Fault slow = rig.sls.fault("ListShards").stallRequest()) {
            rig.store.deleteGroup(SlsSandbox.GROUP);
            eventually().until(() -> slow.hits() > 0);
            rig.sls.deleteLogstore(SlsSandbox.PROJECT, SlsSandbox.LOGSTORE);
        }
        Forwarding.awaitHold(context, "LogStoreNotExist");
        Logstore again;
        try (Fault slow = rig.sls.fault("ListShards").stallRequest()) {
            eventually().until(() -> slow.hits() > 0);
            again = rig.sls.createLogstore(SlsSandbox.PROJECT, SlsSandbox.LOGSTORE, 2);
            for (int group = 0; group < 16; group++) {
                again.append(0, rig.logs.next(10));
            }
        }

        eventually()
                .until(() -> again.hasGroup(SlsSandbox.GROUP)
                        && again.group(SlsSandbox.GROUP).isCaughtUp());
        assertThat(rig.sequences()).isEqualTo(LongStream.range(0, 260).boxed().toList());
        eventually().until(() -> Forwarding.job(context).holdReasons().isEmpty());
    }

    @Test
    void oneHeartbeatThatHangsCostsNoShard() throws Exception {
        rig.store.createGroup(SlsSandbox.GROUP, Duration.ofSeconds(4), false);
        rig.start();
        // Each new reader asks once for the time of its cursor.
        eventually().until(() -> rig.sls.calls("GetCursorTime") == 2);
        try (Fault hang = rig.sls.fault("Heartbeat").times(1).stallRequest()) {
            eventually().until(() -> hang.hits() == 1);
            long beats = rig.sls.calls("Heartbeat");
            eventually().until(() -> rig.sls.calls("Heartbeat") > beats + 4);
        }
        assertThat(rig.sls.calls("GetCursorTime")).isEqualTo(2);
    }

    @Test
    void startThatIsIgnoredIsLogged() throws Exception {
        rig.store.createGroup(SlsSandbox.GROUP, Duration.ofSeconds(20), false);
        try (LogLines log = new LogLines("io.bactrian.sls")) {
            rig.start((reader, sender) -> reader.setStart("2018-12-26 0:0:0+8:00"));
            eventually().until(() -> count(log, "start=2018-12-25T16:00:00Z is ignored") == 1);
        }
    }

    @Test
    void membersThatPickOtherLogsWarnEachOtherAndEqualOnesDoNot() throws Exception {
        try (LogLines log = new LogLines("io.bactrian.sls")) {
            CamelContext web = rig.start((reader, sender) -> {}, Map.of("topics", "web,app"));
            awaitBothShardsRead(web);
            CamelContext same = rig.start((reader, sender) -> reader.setTopics("app;web"));
            awaitBothShardsRead(web, same);
            rig.write(0, 1);
            rig.write(1, 1);
            rig.awaitCaughtUp();
            assertThat(rig.group().consumers().stream()
                            .map(name -> name.replaceFirst(".*-", ""))
                            .distinct())
                    .hasSize(1);
            assertThat(count(log, "picks other logs")).isZero();

            same.stop();
            rig.group().consumers().forEach(rig.group()::evict);
            rig.start((reader, sender) -> {}, Map.of("topics", "trail"));
            eventually().until(() -> {
                rig.write(0, 1);
                rig.write(1, 1);
                return count(log, "picks other logs") == 2;
            });
        }
    }

    @Test
    void memberThatSendsElsewhereIsWarnedOf() throws Exception {
        rig.write(0, 1);
        CamelContext first = rig.start((reader, sender) -> {}, Map.of("index", "main"));
        rig.awaitCaughtUp();
        first.stop();
        try (LogLines log = new LogLines("io.bactrian.sls")) {
            rig.start((reader, sender) -> {}, Map.of("index", "other"));
            eventually().until(() -> count(log, "give each its own consumerGroup") == 1);
        }
    }

    private static long count(LogLines log, String text) {
        return log.lines().stream().filter(line -> line.contains(text)).count();
    }
}
