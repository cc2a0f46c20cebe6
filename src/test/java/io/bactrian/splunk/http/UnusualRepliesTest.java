package io.bactrian.splunk.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.core.Failure;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.testing.Forwarding;
import io.bactrian.testing.LogLines;
import io.bactrian.testing.TestCertificate;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Replies that come too early, or that quote what was sent. */
class UnusualRepliesTest {
    private static final String PRIVATE = "card-4111";

    private Forwarding rig;
    private CamelContext context;

    @BeforeEach
    void open(@TempDir Path folder) throws Exception {
        rig = new Forwarding(folder, 1);
        context = rig.context((reader, sender) ->
                sender.setCaFile(TestCertificate.loopback().certificate().toString()));
        context.start();
    }

    @AfterEach
    void close() {
        rig.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void tooLargeIsSeenWhenTheServerClosesWithoutReadingTheBody(boolean tls) throws Exception {
        try (HecSandbox secure = new HecSandbox()) {
            secure.startTls(TestCertificate.loopback().serverContext(), false);
            HecSandbox hec = tls ? secure : rig.hec;
            hec.maxContentLength(1000);
            hec.refuseLargeBodiesUnread(true);
            // Larger than the sockets' buffers, so that the write cannot end before the server closes.
            String huge = "x".repeat(12 << 20);
            String refusal = failureOf("hec:" + hec.url() + "?deadLetterUri=none", List.of("small", huge));
            assertThat(refusal).contains("Splunk refused an event (HTTP 413)");
            assertThat(hec.indexedCount()).isEqualTo(1);
        }
    }

    @Test
    void noReplyThatQuotesAnEventReachesAnErrorOrTheLog() throws Exception {
        List<Reply> echoes = List.of(
                Reply.text(400, "text/html", "<p>Blocked: " + PRIVATE + "</p>"),
                Reply.text(200, "text/plain", PRIVATE),
                Reply.text(502, "text/plain", PRIVATE),
                Reply.json(503, Map.of("code", 9, "text", "Busy with " + PRIVATE)),
                Reply.json(400, Map.of("code", 99, "text", PRIVATE)),
                Reply.json(400, Map.of("code", 15, "text", "Bad field " + PRIVATE)));
        try (LogLines log = new LogLines("io.bactrian")) {
            for (Reply echo : echoes) {
                rig.hec.fault("Event").times(1).reply(echo);
                assertThat(failureOf("hec:" + rig.hec.url() + "?deadLetterUri=none", PRIVATE))
                        .contains("HTTP " + echo.status())
                        .doesNotContain(PRIVATE);
            }
            rig.hec.fault("Event").times(1).reply(echoes.get(5));
            context.createProducerTemplate().sendBody("hec:" + rig.hec.url(), PRIVATE);
            assertThat(log.lines())
                    .anyMatch(line -> line.contains("is kept"))
                    .noneMatch(line -> line.contains(PRIVATE));
        }
        assertThat(rig.deadLetters().get(0).at("/reply/text").asText()).isEqualTo("Bad field " + PRIVATE);
    }

    @Test
    void norDoesOneThatIsNotHttp() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            new Thread(new FutureTask<Void>(() -> {
                        while (true) {
                            try (Socket client = server.accept()) {
                                client.getOutputStream()
                                        .write(("HTTP/1.1 200 OK\r\n" + PRIVATE + "\r\n\r\n").getBytes(UTF_8));
                                var unused = client.getInputStream().readAllBytes();
                            }
                        }
                    }))
                    .start();
            assertThat(failureOf("hec:http://127.0.0.1:" + server.getLocalPort(), PRIVATE))
                    .contains("could not be read")
                    .doesNotContain(PRIVATE);
        }
    }

    @Test
    void norDoesTheErrorOfADeadLetterDestinationOrOfTheBody() throws Exception {
        context.addRoutes(new RouteBuilder() {
            @Override
            public void configure() {
                from("direct:letters").errorHandler(noErrorHandler()).process(exchange -> {
                    throw new IllegalStateException(exchange.getMessage().getBody(String.class));
                });
            }
        });
        rig.hec.fault("Event").times(1).reply(HecSandbox.reply(15));
        assertThat(failureOf("hec:" + rig.hec.url() + "?deadLetterUri=direct:letters", PRIVATE))
                .contains("cannot be kept", "IllegalStateException")
                .doesNotContain(PRIVATE);
        Object unprintable = new Object() {
            @Override
            public String toString() {
                throw new IllegalStateException(PRIVATE);
            }
        };
        assertThat(failureOf("hec:" + rig.hec.url(), Map.of("field", unprintable)))
                .contains("IllegalStateException")
                .doesNotContain(PRIVATE);
    }

    /** All that the failure of a body says, with its causes. */
    private String failureOf(String uri, Object body) {
        Failure failure = context.createProducerTemplate()
                .send(uri, exchange -> exchange.getMessage().setBody(body))
                .getException(Failure.class);
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        return failure.explain() + trace;
    }
}
