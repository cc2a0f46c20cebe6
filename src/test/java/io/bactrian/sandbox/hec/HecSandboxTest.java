package io.bactrian.sandbox.hec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HecSandboxTest {

    private static final String GOOD = "{\"event\":{\"seq\":\"007\"}}";
    private static final String CHANNEL = "11111111-2222-3333-4444-555555555555";

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final HecSandbox hec = new HecSandbox();
    private final Map<String, String> headers = new HashMap<>(Map.of("Authorization", "Splunk " + HecSandbox.TOKEN));

    @BeforeEach
    void start() throws IOException {
        hec.start(0);
    }

    @AfterEach
    void stop() {
        hec.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"event":"x","time":1700000000.250,"fields":{"a":[1,"b"]}} | 200 0    | 3
            {"event":                                                  | 400 6 #1 | 1
            {"event":"x","host":1}                                     | 400 6 #1 | 1
            {"event":"x","index":"other"}                              | 400 7 #2 | 1
            {"host":"h"}                                               | 400 12 #1 | 1
            {"event":""}                                               | 400 13 #1 | 1
            {"event":"x","time":1.7E9}                                 | 400 15 #1 | 1
            {"event":"x","time":"1700000000,25"}                       | 400 15 #1 | 1
            {"event":"x","fields":{"a":{"b":1}}}                       | 400 15 #1 | 1
            {"event":"x","fields":{"a":[[1]]}}                         | 400 15 #1 | 1
            {"fields":{"a":"b"}}                                       | 200 0    | 2
            {"event":"x","unknown":1}                                  | 200 0    | 1
            """)
    void stopsAtTheFirstBadEvent(String middle, String reply, int indexed) throws Exception {
        hec.token(HecSandbox.TOKEN).allowIndexes("main");

        assertThat(event(GOOD + middle + GOOD)).isEqualTo(reply);
        assertThat(hec.indexed()).hasSize(indexed);
    }

    @Test
    void keepsEnvelopesAsPostedOrOnlyCountsThem() throws Exception {
        String exact = "{\"time\":1700000000.250,\"event\":\"值\"}";
        event(exact + "\n" + GOOD);
        hec.countOnly();
        event(GOOD);

        assertThat(hec.indexedText()).containsExactly(exact, GOOD);
        assertThat(hec.indexed().get(0).path("time").asText()).isEqualTo("1700000000.250");
        assertThat(List.of(hec.indexedCount(), hec.distinctCount(), hec.duplicateCount()))
                .containsExactly(3L, 1L, 1L);
        assertThat(hec.copiesOf(7)).isEqualTo(2);
    }

    @Test
    void refusesMarkedEventsAndEmptyBodies() throws Exception {
        assertThat(event("")).isEqualTo("400 5");
        assertThat(event("{\"unknown\":1}")).isEqualTo("400 5");
        assertThat(event("{\"event\":{\"k\":\"raw\nnewline\"}}")).isEqualTo("400 6 #0");
        hec.rejectSequences(sequence -> sequence == 7);
        assertThat(event(GOOD)).isEqualTo("400 6 #0");
        hec.omitEventNumber(true);
        assertThat(event(GOOD)).isEqualTo("400 6");
    }

    @Test
    void checksTheTokenButNotForHealth() throws Exception {
        hec.token(HecSandbox.TOKEN).enabled(false);
        assertThat(event(GOOD)).isEqualTo("403 1");
        headers.put("Authorization", "Splunk other");
        assertThat(event(GOOD)).isEqualTo("403 4");
        headers.put("Authorization", "Bearer other");
        assertThat(event(GOOD)).isEqualTo("401 3");
        headers.clear();
        assertThat(event(GOOD)).isEqualTo("401 2");
        assertThat(summary(send("GET", "health", new byte[0]))).isEqualTo("200 17");
        assertThat(summary(send("GET", "event", new byte[0]))).isEqualTo("405 404");
        assertThat(summary(send("POST", "other", new byte[0]))).isEqualTo("404 404");
    }

    @Test
    void limitsTheUncompressedSize() throws Exception {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(GOOD.repeat(100).getBytes(UTF_8));
        }
        headers.put("Content-Encoding", "gzip");
        assertThat(summary(send("POST", "event", zipped.toByteArray()))).isEqualTo("200 0");
        assertThat(hec.largestRequest()).isEqualTo(100L * GOOD.length());

        hec.maxContentLength(1000);
        assertThat(send("POST", "event", zipped.toByteArray()).statusCode()).isEqualTo(413);
        hec.actAsCloud(true);
        assertThat(summary(send("POST", "event", zipped.toByteArray()))).isEqualTo("400 6 #0");
        headers.put("Content-Encoding", "deflate");
        assertThat(send("POST", "event", zipped.toByteArray()).statusCode()).isEqualTo(415);
    }

    @Test
    void anAckIsGivenOnceAndOnlyForWhatIsIndexed() throws Exception {
        assertThat(summary(send("POST", "ack", new byte[0]))).isEqualTo("400 14");
        hec.token(HecSandbox.TOKEN).useAck(true);
        assertThat(event(GOOD)).isEqualTo("400 10");
        headers.put("X-Splunk-Request-Channel", "not a guid");
        assertThat(event(GOOD)).isEqualTo("400 11");
        headers.put("X-Splunk-Request-Channel", CHANNEL);
        hec.ackDelay(Duration.ofHours(1));

        assertThat(event(GOOD + "{}")).isEqualTo("400 12 #1 ack 0");
        assertThat(isAcked(0)).isFalse();
        assertThat(hec.indexed()).isEmpty();
        hec.ackDelay(Duration.ZERO);
        assertThat(List.of(isAcked(0), isAcked(0))).containsExactly(true, false);
        assertThat(hec.indexed()).hasSize(1);
    }

    @Test
    void aRestartLosesWhatWasPendingAndReusesItsId() throws Exception {
        useAcks();
        hec.ackDelay(Duration.ofHours(1));
        event(GOOD);
        hec.restart();
        hec.ackDelay(Duration.ZERO);

        assertThat(isAcked(0)).isFalse();
        assertThat(event("{\"event\":\"other\"}")).isEqualTo("200 0 ack 0");
        assertThat(isAcked(0)).isTrue();
        assertThat(hec.indexedText()).containsExactly("{\"event\":\"other\"}");
    }

    @Test
    void behindALoadBalancerAnAckNeedsTheCookie() throws Exception {
        useAcks();
        hec.balanceOver(2);
        String cookie = send("POST", "event", GOOD.getBytes(UTF_8))
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow();

        assertThat(isAcked(0)).isFalse();
        headers.put("Cookie", cookie.substring(0, cookie.indexOf(';')));
        assertThat(event(GOOD)).isEqualTo("200 0 ack 1");
        assertThat(isAcked(0)).isTrue();
    }

    @Test
    void aWarningCodeStillTakesTheEvents() throws Exception {
        hec.fault("Event").times(1).reply(HecSandbox.reply(26));
        hec.fault("Event").times(1).with(HecSandbox.acceptWith(24));

        assertThat(List.of(event(GOOD), event(GOOD))).containsExactly("429 26", "200 24");
        assertThat(hec.indexed()).hasSize(1);
    }

    private void useAcks() {
        hec.token(HecSandbox.TOKEN).useAck(true);
        headers.put("X-Splunk-Request-Channel", CHANNEL);
    }

    private boolean isAcked(int id) throws Exception {
        String body =
                send("POST", "ack", ("{\"acks\":[" + id + "]}").getBytes(UTF_8)).body();
        return Json.parse(body).required("acks").required(String.valueOf(id)).booleanValue();
    }

    private String event(String body) throws Exception {
        return summary(send("POST", "event", body.getBytes(UTF_8)));
    }

    /** The status, the code, and any blamed event and ack id. */
    private static String summary(HttpResponse<String> reply) {
        JsonNode body = Json.parse(reply.body());
        return reply.statusCode() + " " + body.get("code")
                + (body.has("invalid-event-number") ? " #" + body.get("invalid-event-number") : "")
                + (body.has("ackId") ? " ack " + body.get("ackId") : "");
    }

    private HttpResponse<String> send(String method, String path, byte[] body) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(hec.url() + "/services/collector/" + path))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        headers.forEach(request::header);
        return http.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }
}
