package io.bactrian.splunk.ack;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.testing.Forwarding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.camel.CamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When Splunk loses a request, only that request is sent again. */
class LostReceiptTest {
    @TempDir
    Path folder;

    private Forwarding rig;

    @BeforeEach
    void writeSeveralPulls() throws IOException {
        rig = new Forwarding(folder, 1);
        rig.hec.token(HecSandbox.TOKEN).useAck(true);
        rig.write(0, 100);
    }

    @AfterEach
    void close() {
        rig.close();
    }

    /** Every seventh of the first requests gets an id that Splunk never confirms, and its events are not indexed. */
    private void loseSomeRequests() {
        AtomicInteger requests = new AtomicInteger();
        rig.hec.fault("Event").times(35).with((request, service) -> {
            int number = requests.incrementAndGet();
            return number % 7 == 2
                    ? Reply.json(200, Map.of("text", "Success", "code", 0, "ackId", 1_000_000 + number))
                    : service.get();
        });
    }

    private CamelContext start(String rules, int maxInFlight) throws Exception {
        return rig.start(
                (reader, sender) -> {
                    reader.setBufferMegabytes(1);
                    sender.setAck(true);
                    sender.setAckTimeout(2000);
                    sender.setAckPollInterval(20);
                    sender.setBatchSize(20_000);
                    sender.setMaxInFlight(maxInFlight);
                },
                Map.of("rules", rules));
    }

    @ParameterizedTest
    @CsvSource({"builtin:none,1", "builtin:alibaba-cloud,1", "builtin:none,4"})
    void confirmedRequestsOfTheSameAndOfLaterPullsAreNotRepeated(String rules, int maxInFlight) throws Exception {
        loseSomeRequests();
        start(rules, maxInFlight);
        rig.assertAllArrive();
        assertThat(rig.hec.channels()).as("channels, one more after the loss").hasSizeGreaterThan(1);
        assertThat(rig.hec.confirmedDuplicateCount()).isZero();
    }

    @Test
    void aPullThatIsCalledOffDoesNotShrinkTheOneThatIsReadAgain() throws Exception {
        loseSomeRequests();
        try (Fault third = rig.sls.fault("PullLogs").skip(2).times(1).stallReply()) {
            Forwarding.awaitHold(start("builtin:none", 1), "Splunk said nothing");
            assertThat(third.hits()).isEqualTo(1);
        }
        rig.assertAllArrive();
        assertThat(rig.hec.confirmedDuplicateCount()).isZero();
    }

    @Test
    void aDeadLetterIsNotMadeTwice() throws Exception {
        rig.hec.rejectSequences(sequence -> sequence == 70);
        loseSomeRequests();
        start("builtin:none", 1);
        rig.awaitCaughtUp();
        assertThat(rig.hec.distinctCount()).isEqualTo(999);
        assertThat(rig.deadLetters()).hasSize(1);
    }

    @Test
    void aPullThatComesBackSmallerIsSentWhole() throws Exception {
        loseSomeRequests();
        AtomicInteger fromTheStart = new AtomicInteger();
        String begin = rig.store.beginCursor(0);
        // The pull after one that got no reply asks for less.
        var dropped = rig.sls
                .fault("PullLogs")
                .when(request -> request.query("cursor").equals(begin) && fromTheStart.incrementAndGet() > 1)
                .times(3)
                .dropRequest();
        start("builtin:none", 1);
        rig.assertAllArrive();
        assertThat(dropped.hits()).isEqualTo(3);
        assertThat(rig.hec.confirmedDuplicateCount()).isPositive();
    }
}
