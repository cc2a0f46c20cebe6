package io.bactrian.bench.forward;

import com.aliyun.openservices.log.common.Consts.CursorMode;
import com.aliyun.openservices.log.common.FastLog;
import com.aliyun.openservices.log.common.FastLogGroup;
import com.aliyun.openservices.log.common.LogGroupData;
import com.aliyun.openservices.log.request.PullLogsRequest;
import com.aliyun.openservices.log.response.PullLogsResponse;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.bactrian.cloud.SlsConnection;
import io.bactrian.cloud.Tls;
import io.bactrian.logs.BufferPool;
import io.bactrian.logs.PullBytes;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.sls.SlsConfiguration;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.camel.CamelContext;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.jspecify.annotations.Nullable;

/** The forwarders to compare with. Each reads a shard on one thread, with no consumer group, checkpoint or retry. */
final class Baseline {
    private static final int GROUPS_PER_PULL = 64;
    private static final int BATCH = 1_000_000;

    private interface Sink {
        void send(long time, Map<String, String> event) throws IOException;
    }

    private interface Envelopes {
        void send(Map<String, Object> envelope) throws IOException;
    }

    private final SlsConnection sls;
    private final CloseableHttpClient http;
    private final ObjectMapper jackson = new ObjectMapper();
    private final String url = System.getenv("SPLUNK_HEC_URL");

    private final int shard;

    private Baseline(int shard, @Nullable String caFile) {
        this.shard = shard;
        SlsConfiguration options = new SlsConfiguration();
        options.setEndpoint(System.getenv("SLS_ENDPOINT"));
        options.setCaFile(caFile);
        http = HttpClients.createMinimal(PoolingHttpClientConnectionManagerBuilder.create()
                .setTlsSocketStrategy(new DefaultClientTlsStrategy(Tls.context(null, Tls.trust(caFile))))
                .build());
        sls = new SlsConnection(options, Duration.ofMinutes(1));
    }

    /** Takes the baseline's name, the number of shards and, for TLS, the CA file. */
    public static void main(String[] arguments) {
        for (int shard = 0; shard < Integer.parseInt(arguments[1]); shard++) {
            Baseline baseline = new Baseline(shard, arguments.length > 2 ? arguments[2] : null);
            new Thread(() -> baseline.run(arguments[0])).start();
        }
    }

    private void run(String name) {
        try {
            switch (name) {
                case Scenario.UNDECODED -> postUndecoded();
                case Scenario.BATCHED -> decodeInto(plain(batches(BATCH)));
                case Scenario.RULES_BASELINE -> decodeInto(ruled(batches(BATCH)));
                case "per-event" -> decodeInto(plain(batches(0)));
                default -> decodeInto(camelSplunkHec());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The ceiling: the product's own way of pulling and decompressing, and then nothing but the POST. */
    private void postUndecoded() throws IOException {
        BufferPool pool = new BufferPool(32 << 20);
        AtomicReference<byte[]> body = new AtomicReference<>();
        SlsConnection.BodyReader reader = (headers, content) -> {
            body.set(new byte[Integer.parseInt(headers.get("Content-Length"))]);
            new DataInputStream(content).readFully(body.get());
        };
        for (String cursor = begin(); ; ) {
            PullLogsRequest request = request(cursor);
            PullLogsResponse reply = sls.call("GetCursorOrData", reader, client -> client.pullLogs(request));
            try (PullBytes.Lease raw = new PullBytes(body.get(), reply.getRawSize(), pool).open()) {
                for (int at = 0; at < reply.getRawSize(); at += BATCH) {
                    post(raw.data(), at, Math.min(BATCH, reply.getRawSize() - at));
                }
            }
            cursor = reply.getNextCursor();
        }
    }

    private void decodeInto(Sink sink) throws IOException {
        for (String cursor = begin(); ; ) {
            PullLogsRequest request = request(cursor);
            PullLogsResponse reply = sls.call("GetCursorOrData", client -> client.pullLogs(request));
            for (LogGroupData data : sls.call("GetCursorOrData", client -> reply.getLogGroups())) {
                FastLogGroup group = data.getFastLogGroup();
                Map<String, String> shared =
                        new LinkedHashMap<>(Map.of("__topic__", group.getTopic(), "__source__", group.getSource()));
                group.getTags().forEach(tag -> shared.put("__tag__:" + tag.getKey(), tag.getValue()));
                for (FastLog log : group.getLogs()) {
                    Map<String, String> event = new LinkedHashMap<>(32);
                    log.getContents().forEach(field -> event.put(field.getKey(), field.getValue()));
                    event.putAll(shared);
                    sink.send(log.getTime(), event);
                }
            }
            cursor = reply.getNextCursor();
        }
    }

    private static Sink plain(Envelopes out) {
        return (time, event) -> out.send(Map.of("time", time, "event", event));
    }

    private static Sink ruled(Envelopes out) {
        BenchmarkRules rules = new BenchmarkRules();
        return (time, event) -> {
            Optional<Map<String, Object>> envelope = rules.envelope(event);
            if (envelope.isPresent()) {
                out.send(envelope.get());
            }
        };
    }

    private Envelopes batches(int bytes) {
        var batch = new ByteArrayOutputStream() {
            void post() throws IOException {
                Baseline.this.post(buf, 0, count);
                reset();
            }
        };
        return envelope -> {
            jackson.writeValue(batch, envelope);
            if (batch.size() >= bytes) {
                batch.post();
            }
        };
    }

    private Sink camelSplunkHec() {
        CamelContext context = new DefaultCamelContext();
        context.start();
        ProducerTemplate template = context.createProducerTemplate();
        // Even over plain HTTP it starts only with an SSL context, which skipTlsVerify gives it.
        template.setDefaultEndpointUri("splunk-hec:" + URI.create(url).getAuthority()
                + "?https=false&skipTlsVerify=true&bodyOnly=true&host=benchmark&token=" + HecSandbox.TOKEN);
        return (time, event) -> template.sendBody(event);
    }

    private String begin() {
        return sls.call(
                        "GetCursorOrData",
                        client -> client.GetCursor(SlsSandbox.PROJECT, SlsSandbox.LOGSTORE, shard, CursorMode.BEGIN))
                .GetCursor();
    }

    private PullLogsRequest request(String cursor) {
        return new PullLogsRequest(SlsSandbox.PROJECT, SlsSandbox.LOGSTORE, shard, GROUPS_PER_PULL, cursor);
    }

    private void post(byte[] bytes, int start, int length) throws IOException {
        HttpPost post = new HttpPost(url + "/services/collector/event");
        post.setHeader("Authorization", "Splunk " + HecSandbox.TOKEN);
        post.setEntity(new ByteArrayEntity(bytes, start, length, ContentType.APPLICATION_JSON));
        int status = http.execute(post, reply -> reply.getCode());
        if (status != 200) {
            throw new IOException("Splunk answered " + status);
        }
    }
}
