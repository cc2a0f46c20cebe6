package io.bactrian.splunk.ack;

import static io.bactrian.testing.Patience.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.testing.Forwarding;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.camel.CamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AcknowledgementTest {
    private static final Duration NEVER = Duration.ofHours(1);

    @TempDir
    Path folder;

    private Forwarding rig;

    @BeforeEach
    void turnAcksOn() throws IOException {
        rig = new Forwarding(folder, 1);
        rig.hec.token(HecSandbox.TOKEN).useAck(true);
        rig.write(0, 1);
    }

    @AfterEach
    void close() {
        rig.close();
    }

    private CamelContext start(long ackTimeout) throws Exception {
        return rig.start((reader, sender) -> {
            sender.setAck(true);
            sender.setAckTimeout(ackTimeout);
            sender.setAckPollInterval(50);
        });
    }

    private CamelContext startAndLeavePending() throws Exception {
        rig.hec.ackDelay(NEVER);
        CamelContext context = start(NEVER.toMillis());
        eventually().until(() -> rig.hec.pendingCount() == 10);
        return context;
    }

    @Test
    void laterPullsGoOutWhileTheCheckpointWaitsForTheFirst() throws Exception {
        startAndLeavePending();
        for (int pull = 2; pull <= 5; pull++) {
            rig.write(0, 1);
            eventually().until(() -> rig.hec.pendingCount() == rig.logs.written());
        }
        assertThat(rig.group().checkpoint(0)).isEmpty();
        rig.hec.ackDelay(Duration.ZERO);
        rig.assertAllArriveOnce();
    }

    @Test
    void forgottenEventsAreSentAgainAtTheDeadline() throws Exception {
        rig.hec.ackDelay(NEVER);
        CamelContext context = start(1000);
        Forwarding.awaitHold(context, "Splunk said nothing for 1s");
        rig.hec.forgetAcks();
        rig.hec.ackDelay(Duration.ZERO);
        rig.assertAllArrive();
        eventually().until(() -> Forwarding.job(context).holdReasons().isEmpty());
    }

    @Test
    void reusedIdDoesNotConfirmTheEventsThatFirstHadIt() throws Exception {
        startAndLeavePending();
        rig.hec.restart();
        rig.hec.ackDelay(Duration.ZERO);
        AtomicBoolean saidTrue = new AtomicBoolean();
        rig.hec.fault("Ack").with((request, service) -> {
            Reply reply = service.get();
            saidTrue.compareAndSet(false, new String(reply.body(), UTF_8).contains("true"));
            return reply;
        });
        // The new request's id is true in a poll before its reply shows that the id was reused.
        try (Fault slow = rig.hec.fault("Event").times(1).stallReply()) {
            rig.write(0, 1);
            eventually().until(() -> slow.hits() == 1 && rig.hec.indexedCount() == 10);
            eventually().until(saidTrue::get);
        }
        rig.assertAllArrive();
    }

    @Test
    void cookiesKeepAChannelOnItsIndexer() throws Exception {
        rig.hec.balanceOver(3);
        rig.write(0, 40);
        start(NEVER.toMillis());
        rig.assertAllArriveOnce();
        assertThat(rig.hec.channels()).hasSize(1);
    }

    @Test
    void changedCookieSendsThePendingAgain() throws Exception {
        rig.hec.balanceOver(2);
        startAndLeavePending();
        rig.hec.forgetAcks();
        rig.hec.balanceOver(2);
        rig.hec.ackDelay(Duration.ZERO);
        rig.assertAllArrive();
    }

    @Test
    void lostPollSendsThePendingAgain() throws Exception {
        rig.hec.fault("Ack").times(1).dropReply();
        start(NEVER.toMillis());
        rig.assertAllArrive();
    }

    @Test
    void busyPollIsRepeatedWithoutSendingAgain() throws Exception {
        rig.hec.fault("Ack").times(3).reply(HecSandbox.reply(9));
        start(NEVER.toMillis());
        rig.assertAllArriveOnce();
    }

    @Test
    void refusedPollHoldsAndConfirmsNothing() throws Exception {
        try (Fault blocked = rig.hec.fault("Ack").reply(Reply.text(403, "text/html", "Blocked"))) {
            Forwarding.awaitHold(start(NEVER.toMillis()), "does not confirm indexing");
            eventually().until(() -> blocked.hits() > 4);
            assertThat(rig.group().checkpoint(0)).isEmpty();
            assertThat(rig.hec.calls("Event")).isEqualTo(1);
        }
        rig.assertAllArrive();
    }

    @Test
    void tokenWithoutAcksHoldsAndIndexesNoMoreCopies() throws Exception {
        rig.hec.token(HecSandbox.TOKEN).useAck(false);
        Forwarding.awaitHold(start(NEVER.toMillis()), "does not confirm indexing");
        eventually().until(() -> rig.hec.calls("Ack") > 3);
        assertThat(rig.group().checkpoint(0)).isEmpty();
        assertThat(rig.hec.indexedCount()).isEqualTo(10);
        rig.hec.token(HecSandbox.TOKEN).useAck(true);
        rig.assertAllArrive();
    }

    @Test
    void eventsBeforeABadOneWaitForTheirConfirmation() throws Exception {
        rig.hec.rejectSequences(seq -> seq == 9);
        rig.hec.ackDelay(NEVER);
        start(NEVER.toMillis());
        eventually().until(() -> rig.deadLetters().size() == 1 && rig.hec.calls("Ack") > 1);
        assertThat(rig.group().checkpoint(0)).isEmpty();
        rig.hec.ackDelay(Duration.ZERO);
        rig.awaitCaughtUp();
        assertThat(rig.sequences()).hasSize(9);
    }

    @Test
    void exchangeOfAnotherConsumerWaitsItself() throws Exception {
        CamelContext context = rig.context((reader, sender) -> sender.setAck(true));
        context.start();
        rig.hec.ackDelay(NEVER);
        Future<Object> sent = context.createProducerTemplate().asyncSendBody("hec:" + rig.hec.url(), "text");
        eventually().until(() -> rig.hec.calls("Ack") > 1);
        assertThat(sent.isDone()).isFalse();
        rig.hec.ackDelay(Duration.ZERO);
        sent.get(1, TimeUnit.MINUTES);
        assertThat(rig.hec.indexedCount()).isEqualTo(1);
    }
}
