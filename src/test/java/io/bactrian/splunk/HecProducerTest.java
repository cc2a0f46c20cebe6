package io.bactrian.splunk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bactrian.core.Failure;
import io.bactrian.monitor.Finding;
import io.bactrian.sandbox.hec.HecSandbox;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.test.junit5.CamelTestSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The producer in routes that have nothing to do with Log Service. */
class HecProducerTest extends CamelTestSupport {
    private final HecSandbox hec = new HecSandbox();

    @BeforeEach
    void startSplunk() throws IOException {
        hec.start(0);
        context.getComponent("hec", HecComponent.class).getConfiguration().setToken(HecSandbox.TOKEN);
    }

    @AfterEach
    void stopSplunk() {
        hec.close();
    }

    private List<String> send(String options, Object body) {
        template.sendBody("hec:" + hec.url() + options, body);
        return hec.indexedText().stream().map(String::strip).toList();
    }

    @Test
    void textIsAnEventAndIsNeverEvaluated() {
        assertThat(send("?index=main&host=RAW(a \"b\"+c)", "{{env:HOME}} ${body}\n"))
                .containsExactly(
                        "{\"event\":\"{{env:HOME}} ${body}\\n\",\"host\":\"a \\\"b\\\"+c\",\"index\":\"main\"}");
    }

    @Test
    void mapKeepsItsTypesAndGivesItsTime() {
        Map<String, Object> event = new LinkedHashMap<>();
        event.put("__time__", 1.70000000025e9);
        event.put("id", 7567482277219412494L);
        event.put("who", Map.of("at", Instant.EPOCH));
        assertThat(send("?indexedFields=*", event))
                .containsExactly(
                        "{\"event\":{\"id\":7567482277219412494,\"who\":{\"at\":\"1970-01-01T00:00:00Z\"}},\"time\":1700000000.25,"
                                + "\"fields\":{\"id\":\"7567482277219412494\",\"who\":\"{\\\"at\\\":\\\"1970-01-01T00:00:00Z\\\"}\"}}");
    }

    @Test
    void listIsOneRequest() {
        assertThat(send("", List.of(Map.of("a", "1"), "two")))
                .containsExactly("{\"event\":{\"a\":\"1\"}}", "{\"event\":\"two\"}");
        assertThat(hec.calls("Event")).isEqualTo(1);
    }

    @Test
    void emptyListPostsNothing() {
        send("", List.of());
        assertThat(hec.calls("Event")).isZero();
    }

    @Test
    void streamIsDecodedByTheCharset() {
        assertThat(send("?charset=GBK", new ByteArrayInputStream("登录".getBytes(Charset.forName("GBK")))))
                .containsExactly("{\"event\":\"登录\"}");
    }

    @Test
    void headersOfTheMessageReachNeitherTheRequestNorTheEvent() {
        template.sendBodyAndHeaders(
                "hec:" + hec.url(), "x", Map.of("Authorization", "Splunk other", Exchange.HTTP_PATH, "/other"));
        assertThat(hec.indexedText()).extracting(String::strip).containsExactly("{\"event\":\"x\"}");
    }

    @Test
    void withoutDeadLettersARefusedEventFailsTheExchange() {
        assertThatThrownBy(() -> send("?deadLetterUri=none", "")).rootCause().hasMessageContaining("code 13");
    }

    @Test
    void redeliveryResumesAListAndAStream() throws Exception {
        context.addRoutes(new RouteBuilder() {
            @Override
            public void configure() {
                errorHandler(defaultErrorHandler().maximumRedeliveries(3).redeliveryDelay(0));
                from("direct:in").to("hec:" + hec.url() + "?batchSize=1");
            }
        });
        hec.fault("Event").skip(1).times(1).reply(HecSandbox.reply(9));
        template.sendBody("direct:in", new LinkedHashSet<>(List.of("a", "b", "c")));
        hec.fault("Event").times(1).reply(HecSandbox.reply(9));
        template.sendBody("direct:in", new BufferedInputStream(new ByteArrayInputStream(new byte[] {'d'})));
        assertThat(hec.indexed())
                .extracting(envelope -> envelope.path("event").asText())
                .containsExactly("a", "b", "c", "d");
    }

    @ParameterizedTest
    @CsvSource({
        "splunk:8088, https://splunk:8088",
        "http://splunk:8088/services/collector, http://splunk:8088",
        "https://splunk/services/collector/event/1.0/, https://splunk",
        "https://gateway/splunk/services/collector/raw, https://gateway/splunk"
    })
    void urlMayHaveTheCollectorsPath(String written, String base) {
        assertThat(HecUrls.parse(written)).containsExactly(URI.create(base));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"stdout:", "file:/tmp/events", "https:/splunk:8088", "http//splunk", "https://splunk:", "log:x"})
    void whatIsNoAddressIsRefusedWithoutALookUp(String written) {
        assertThatThrownBy(() -> HecUrls.parse(written)).hasMessageContaining("is not a collector's URL");
    }

    @Test
    void urlWithALoginIsRefusedWithoutRepeatingIt() {
        assertThatThrownBy(() -> HecUrls.parse("https://x:hunter22@splunk:8088"))
                .isInstanceOf(Failure.class)
                .hasMessageNotContaining("hunter22");
    }

    @Test
    void doctorProvesTheTokenWithoutIndexing() {
        HecEndpoint endpoint = context.getEndpoint("hec:" + hec.url(), HecEndpoint.class);
        assertThat(endpoint.diagnose(false)).hasSize(2).noneMatch(Finding::failed);
        hec.token(HecSandbox.TOKEN).enabled(false);
        assertThat(endpoint.diagnose(false))
                .filteredOn(Finding::failed)
                .extracting(Finding::check)
                .containsExactly("HEC token");
        assertThat(hec.indexedCount()).isZero();
    }
}
