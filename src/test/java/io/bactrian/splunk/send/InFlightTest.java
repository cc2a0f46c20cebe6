package io.bactrian.splunk.send;

import static io.bactrian.testing.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.testing.Forwarding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InFlightTest {
    @TempDir
    Path folder;

    private Forwarding rig;

    @BeforeEach
    void writeOnePull() throws IOException {
        rig = new Forwarding(folder, 1);
        rig.store.append(0, rig.logs.next(500));
    }

    @AfterEach
    void close() {
        rig.close();
    }

    private void start(int maxInFlight) throws Exception {
        rig.start((reader, sender) -> {}, Map.of("maxInFlight", maxInFlight, "batchSize", 20_000));
    }

    @Test
    void soManyGoAtOnceAndTheCheckpointWaitsForTheSlowest() throws Exception {
        try (Fault slow = rig.hec.fault("Event").times(4).stallRequest()) {
            start(4);
            eventually().until(() -> slow.hits() == 4);
            assertThat(rig.hec.calls("Event")).isEqualTo(4);
            assertThat(rig.group().checkpoint(0)).isEmpty();
        }
        rig.assertAllArriveOnce();
    }

    @Test
    void aRetryLeavesOutWhatWasAcceptedAfterTheFailedRequest() throws Exception {
        Fault busy = rig.hec.fault("Event").skip(2).times(3).reply(HecSandbox.reply(9));
        start(8);
        rig.assertAllArriveOnce();
        assertThat(busy.hits()).isEqualTo(3);
    }

    @Test
    void badEventsCostOnlyThemselves() throws Exception {
        rig.hec.rejectSequences(sequence -> sequence % 50 == 7);
        start(8);
        rig.awaitCaughtUp();
        assertThat(rig.deadLetters()).hasSize(10);
        assertThat(rig.sequences()).hasSize(490).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 17})
    void theRangeIsChecked(int maxInFlight) {
        assertThatThrownBy(() -> start(maxInFlight)).hasStackTraceContaining("maxInFlight cannot be " + maxInFlight);
    }
}
