package io.bactrian.oss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.runtime.Contexts;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.Reply;
import io.bactrian.testing.Forwarding;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.SequenceInputStream;
import java.util.List;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** putObject and getObject in routes. */
class OssObjectsTest extends OssScenario {
    private CamelContext camel;
    private ProducerTemplate template;

    @BeforeEach
    void startCamel() {
        camel = Contexts.bare(cli.data());
        camel.start();
        template = camel.createProducerTemplate();
    }

    @AfterEach
    void stopCamel() {
        camel.stop();
    }

    private String uri(String options) {
        return "aliyun-oss:backups/p?region=cn-hangzhou&retryDelay=1&partSize=100K&endpoint=" + oss.url()
                + "&operation=" + options;
    }

    private Exchange send(String options, Object body, Map<String, Object> headers) {
        return template.send(uri(options), exchange -> {
            exchange.getMessage().setBody(body);
            exchange.getMessage().getHeaders().putAll(headers);
        });
    }

    private static String code(Exchange exchange) {
        return exchange.getException() instanceof Failure failure
                ? failure.code()
                : String.valueOf(exchange.getException());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, PART - 1, PART, 2 * PART + 1})
    void aStreamOfAnyLengthGoesThereAndBackPastLostReplies(int size) throws IOException {
        byte[] content = noise(size, 1);
        List.of("PutObject", "UploadPart", "CompleteMultipartUpload", "GetObject")
                .forEach(action -> oss.fault(action).times(1).dropReply());

        Exchange put = send("put_object&keyName=a/b.json", new ByteArrayInputStream(content), Map.of());
        Exchange get = send("getObject", null, Map.of(OssConstants.KEY, "a/b.json"));

        assertThat(bucket.content("p/a/b.json")).as(code(put)).hasValue(content);
        try (InputStream body = get.getMessage().getBody(InputStream.class)) {
            assertThat(body).as(code(get)).hasBinaryContent(content);
        }
        assertThat(List.of(put, get))
                .allSatisfy(exchange -> assertThat(exchange.getMessage().getHeaders())
                        .containsEntry(OssConstants.OBJECT_KEY, "p/a/b.json")
                        .containsEntry(OssConstants.CONTENT_LENGTH, (long) size)
                        .containsKey(OssConstants.E_TAG));
        assertThat(get.getMessage().getHeader(OssConstants.CONTENT_TYPE)).isEqualTo("application/json");
        assertThat(cli.data().state().resolve("oss")).isEmptyDirectory();
    }

    @Test
    void theKeyComesFromTheHeaderTheOptionOrTheFileNameAndOnlyTheOptionIsEvaluated() throws IOException {
        String odd = "${body} {{x}} 日+%41#?";
        Exchange put = send("putObject&keyName=${header.day}/n", "text", Map.of("day", odd));
        send(
                "putObject&keyName=unused",
                "text",
                Map.of(OssConstants.KEY, odd, OssConstants.CONTENT_TYPE, "text/x-own"));
        send("putObject", write("file", "x").toFile(), Map.of(Exchange.FILE_NAME, "sub/file"));
        send("putObject&keyName=planned&dryRun=true", "text", Map.of());

        assertThat(bucket.keys()).containsExactly("p/" + odd, "p/" + odd + "/n", "p/sub/file");
        assertThat(bucket.contentType("p/" + odd)).isEqualTo("text/x-own");
        assertThat(put.getMessage().getBody()).isEqualTo("text");
    }

    @Test
    void badInputIsRefusedBeforeAnyRequest() {
        for (String name : List.of("", "/top", "../up", "a/../../up", "a\\..\\b", "folder/", "n".repeat(1022))) {
            assertThat(code(send("putObject", "x", Map.of(OssConstants.KEY, name))))
                    .as(name)
                    .isEqualTo("InvalidParameter");
        }
        assertThat(code(send("putObject", "x", Map.of()))).isEqualTo("MissingParameter");
        assertThat(code(send("putObject&keyName=a", null, Map.of()))).isEqualTo("InvalidParameter");
        assertThat(code(send("putObject&keyName=a", "x", Map.of(OssConstants.CONTENT_TYPE, "a\r\nb: c"))))
                .isEqualTo("InvalidParameter");
        assertThatThrownBy(() -> camel.getEndpoint(uri("putObject&keyName=${nonsense}")))
                .hasMessageContaining("not a Simple expression");
        assertThat(oss.calls()).isZero();
    }

    @Test
    void damagedBytesNeverReachTheRoute() {
        bucket.put("p/a", noise(1000, 1));
        Fault.Effect damage = (request, service) -> {
            Reply good = service.get();
            Reply bad = new Reply(200, noise(2000, 2));
            good.headers().forEach(bad::header);
            return bad;
        };
        oss.fault("GetObject").times(1).with(damage);
        assertThat(send("getObject&keyName=a", null, Map.of()).getMessage().getBody(byte[].class))
                .isEqualTo(noise(1000, 1));
        assertThat(code(send("getObject&keyName=absent", null, Map.of()))).isEqualTo("NoSuchKey");

        oss.fault("GetObject").with(damage);
        Exchange failed = send("getObject&keyName=a", "before", Map.of());
        assertThat(code(failed)).isEqualTo("ChecksumMismatch");
        assertThat(failed.getMessage().getBody()).isEqualTo("before");
    }

    @Test
    void aPutFailsUnlessItIsWholeAndReadBack() {
        grantAlso("AbortMultipartUpload");
        InputStream breaking =
                new SequenceInputStream(new ByteArrayInputStream(noise(PART + 1, 1)), new PipedInputStream());
        assertThat(code(send("putObject&keyName=a", breaking, Map.of()))).isEqualTo("UnreadableFile");
        assertThat(bucket.openUploads()).isZero();

        oss.fault("PutObject").with((request, service) -> {
            Reply reply = service.get();
            bucket.remove("p/a");
            return reply;
        });
        assertThat(code(send("putObject&keyName=a", "x", Map.of()))).isEqualTo("NotConfirmed");
        assertThat(bucket.keys()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"putObject, p/hec-", "putObject&keyName=refused.jsonl, p/refused-"})
    void eachDeadLetterIsAnObjectOfItsOwnAndTheStreamHoldsUntilItIsStored(String options, String start)
            throws Exception {
        try (Forwarding forwarding = new Forwarding(folder, 1)) {
            Fault outage = oss.fault("PutObject").refuse(403, "AccessDenied", "no");
            forwarding.hec.rejectSequences(sequence -> sequence == 3 || sequence == 7);
            forwarding.write(0, 1);
            Forwarding.awaitHold(
                    forwarding.start((reader, sender) -> {}, Map.of("deadLetterUri", uri(options))), "AccessDenied");
            assertThat(forwarding.group().isCaughtUp()).isFalse();

            outage.close();
            forwarding.awaitCaughtUp();

            assertThat(forwarding.hec.distinctCount()).isEqualTo(8);
            assertThat(bucket.keys()).hasSize(2).allMatch(key -> key.startsWith(start) && key.endsWith(".jsonl"));
            assertThat(bucket.keys())
                    .map(key -> new String(bucket.content(key).orElseThrow(), UTF_8))
                    .doesNotHaveDuplicates()
                    .allMatch(line -> Json.parse(line).has("version"));
        }
    }
}
