package io.bactrian.sls;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.monitor.Finding;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.testing.Forwarding;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogstoreCheckTest {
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

    private List<Finding> diagnose(boolean write) throws Exception {
        return rig.context((reader, sender) -> {})
                .getEndpoint("aliyun-sls:sandbox/audit?consumerGroup=splunk", SlsEndpoint.class)
                .diagnose(write);
    }

    @Test
    void readsNameTheRightsThatTheyCannotCheck() throws Exception {
        assertThat(diagnose(false))
                .filteredOn(finding -> finding.level() != Finding.Level.OK)
                .singleElement()
                .satisfies(finding -> {
                    assertThat(finding.detail())
                            .contains("log:ConsumerGroupHeartBeat", "log:ConsumerGroupUpdateCheckPoint");
                    assertThat(finding.remedy()).contains("--write");
                });
        assertThat(rig.sls.calls("Heartbeat")
                        + rig.sls.calls("UpdateCheckpoint")
                        + rig.sls.calls("CreateConsumerGroup"))
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "Heartbeat, ConsumerGroupHeartBeat",
        "UpdateCheckpoint, ConsumerGroupUpdateCheckPoint",
        "CreateConsumerGroup, CreateConsumerGroup",
        "GetCheckpoint, GetConsumerGroupCheckPoint"
    })
    void writeFindsEachMissingRight(String call, String right) throws Exception {
        rig.sls.deny(call);
        assertThat(diagnose(true))
                .filteredOn(Finding::failed)
                .singleElement()
                .extracting(Finding::remedy)
                .asString()
                .contains("log:" + right);
        assertThat(rig.store.groups()).isEmpty();
    }

    @Test
    void writeLeavesNoTrace() throws Exception {
        assertThat(diagnose(true)).allMatch(finding -> finding.level() == Finding.Level.OK);
        assertThat(rig.store.groups()).isEmpty();

        rig.store.createGroup(SlsSandbox.GROUP, Duration.ofSeconds(20), false);
        assertThat(diagnose(true)).allMatch(finding -> finding.level() == Finding.Level.OK);
        assertThat(rig.group().consumers()).isEmpty();
        assertThat(rig.group().checkpoint(0)).isEmpty();
    }
}
