package io.bactrian.splunk.ack;

import static io.bactrian.testing.Patience.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.splunk.HecConfiguration;
import io.bactrian.splunk.http.HecClient;
import io.bactrian.splunk.http.HecToken;
import io.bactrian.splunk.http.Payload;
import io.bactrian.testing.Forwarding;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.apache.camel.CamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What balancers, proxies and idle spells do to a channel. */
class ChannelTest {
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

    private void start(Map<String, Object> parameters) throws Exception {
        rig.start((reader, sender) -> sender.setAck(true), parameters);
    }

    private void startAndLeavePending() throws Exception {
        rig.hec.ackDelay(NEVER);
        start(Map.of());
        eventually().until(() -> rig.hec.pendingCount() == 10);
    }

    @Test
    void cookieThatEveryReplyRewritesSendsNothingAgain() throws Exception {
        rig.hec.balanceOver(3);
        rig.hec.stampCookies(true);
        startAndLeavePending();
        eventually().until(() -> rig.hec.calls("Ack") > 3);
        rig.write(0, 1);
        eventually().until(() -> rig.hec.pendingCount() == 20);
        rig.hec.ackDelay(Duration.ZERO);
        rig.assertAllArriveOnce();
        assertThat(rig.hec.channels()).hasSize(1);
    }

    @Test
    void anotherIndexerBehindSuchACookieIsCaughtByItsRepeatedId() throws Exception {
        rig.hec.balanceOver(1);
        rig.hec.stampCookies(true);
        startAndLeavePending();
        rig.hec.forgetAcks();
        rig.hec.balanceOver(1);
        rig.hec.ackDelay(Duration.ZERO);
        rig.write(0, 1);
        rig.assertAllArrive();
    }

    @Test
    void channelThatSplunkDoesNotKnowIsReplacedAtOnce() throws Exception {
        startAndLeavePending();
        rig.hec.restart();
        rig.hec.ackDelay(Duration.ZERO);
        rig.hec.fault("Ack").times(1).reply(HecSandbox.reply(11));
        rig.assertAllArriveOnce();
    }

    @Test
    void idleConnectionsThatAProxyClosesSendNothingAgain() throws Exception {
        try (IdleClosingProxy proxy = new IdleClosingProxy(rig.hec.port(), Duration.ofMillis(100))) {
            rig.hec.ackDelay(NEVER);
            start(Map.of("url", proxy.url()));
            eventually().until(() -> rig.hec.pendingCount() == 10);
            long closed = proxy.closedConnections();
            eventually().until(() -> proxy.closedConnections() > closed + 1);
            rig.hec.ackDelay(Duration.ZERO);
            rig.assertAllArriveOnce();
        }
    }

    @Test
    void pollThatGetsNoReplyIsRepeated() throws Exception {
        Fault dropped = rig.hec.fault("Ack").times(3).dropRequest();
        start(Map.of());
        rig.assertAllArriveOnce();
        assertThat(dropped.hits()).isEqualTo(3);
    }

    @Test
    void channelThatWasForgottenWhileIdleDoublesNothing() throws Exception {
        start(Map.of());
        for (int lull = 0; lull < 3; lull++) {
            rig.assertAllArriveOnce();
            rig.hec.restart();
            rig.write(0, 1);
        }
        rig.assertAllArriveOnce();
    }

    @Test
    void anIdleChannelIsReplacedButNotOneThatWaits() throws Exception {
        HecConfiguration options = new HecConfiguration();
        options.setToken(HecSandbox.TOKEN);
        CamelContext context = rig.context((reader, sender) -> {});
        context.start();
        ScheduledExecutorService timer = Executors.newScheduledThreadPool(2);
        try (HecClient client =
                new HecClient(context, URI.create(rig.hec.url()), new HecToken(options), options, timer)) {
            AckTracker acks = new AckTracker(client, options, timer, Duration.ZERO);
            rig.hec.ackDelay(NEVER);
            post(acks, client);
            Posted second = post(acks, client);
            assertThat(rig.hec.channels()).hasSize(1);
            rig.hec.ackDelay(Duration.ZERO);
            second.receipt().orElseThrow().join();
            post(acks, client);
            assertThat(rig.hec.channels()).hasSize(2);
        } finally {
            timer.shutdownNow();
        }
    }

    private static Posted post(AckTracker acks, HecClient client) {
        byte[] event = "{\"event\":\"x\"}".getBytes(UTF_8);
        return acks.post(headers -> client.postEvents(new Payload(event, 0, event.length), headers, Optional.empty()));
    }
}
