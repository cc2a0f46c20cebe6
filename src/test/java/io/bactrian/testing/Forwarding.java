package io.bactrian.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.files.DataDir;
import io.bactrian.files.JsonLines;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.runtime.Contexts;
import io.bactrian.sandbox.SandboxService;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.sandbox.sls.AuditLogs;
import io.bactrian.sandbox.sls.ConsumerGroup;
import io.bactrian.sandbox.sls.Logstore;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.sls.SlsComponent;
import io.bactrian.sls.SlsConfiguration;
import io.bactrian.splunk.HecComponent;
import io.bactrian.splunk.HecConfiguration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.TemplatedRouteBuilder;

/** A logstore and a collector in the sandbox, and forwarders between them that run the shipped template. */
public final class Forwarding implements AutoCloseable {
    public static final String ROUTE = "audit-to-splunk";

    public final SlsSandbox sls = new SlsSandbox();
    public final HecSandbox hec = new HecSandbox();
    public final Logstore store;
    public final AuditLogs logs = new AuditLogs(7);
    private final DataDir data;
    private final List<CamelContext> contexts = new ArrayList<>();

    public Forwarding(Path folder, int shards) throws IOException {
        this(folder, shards, false);
    }

    /** With TLS, both services present {@link TestCertificate#loopback()}. */
    public Forwarding(Path folder, int shards, boolean tls) throws IOException {
        for (SandboxService service : List.of(sls, hec)) {
            if (tls) {
                service.startTls(TestCertificate.loopback().serverContext(), false);
            } else {
                service.start(0);
            }
        }
        store = sls.createLogstore(SlsSandbox.PROJECT, SlsSandbox.LOGSTORE, shards);
        data = new DataDir(folder.resolve("data"));
    }

    /** Appends groups of ten audit logs. */
    public void write(int shard, int groups) {
        IntStream.range(0, groups).forEach(group -> store.append(shard, logs.next(10)));
    }

    public Map<String, String> variables() {
        Map<String, String> variables = new HashMap<>(sls.variables());
        variables.putAll(hec.variables());
        return variables;
    }

    public DataDir data() {
        return data;
    }

    /** A context whose components point at the sandbox and hurry, with no routes yet. */
    public CamelContext context(BiConsumer<SlsConfiguration, HecConfiguration> options) throws Exception {
        SlsComponent reader = new SlsComponent();
        reader.getConfiguration().setEndpoint(sls.url());
        reader.getConfiguration().setHeartbeat(100);
        reader.getConfiguration().setFetchInterval(20);
        reader.getConfiguration().setDrainTimeout(300);
        HecComponent sender = new HecComponent();
        sender.getConfiguration().setToken(HecSandbox.TOKEN);
        options.accept(reader.getConfiguration(), sender.getConfiguration());
        CamelContext context = Contexts.bare(data);
        contexts.add(context);
        context.addComponent("aliyun-sls", reader);
        context.addComponent("hec", sender);
        context.build();
        return context;
    }

    public CamelContext start() throws Exception {
        return start((reader, sender) -> {});
    }

    public CamelContext start(BiConsumer<SlsConfiguration, HecConfiguration> options) throws Exception {
        return start(options, Map.of());
    }

    public CamelContext start(BiConsumer<SlsConfiguration, HecConfiguration> options, Map<String, Object> parameters)
            throws Exception {
        CamelContext context = context(options);
        Contexts.loadTemplates(context, "forward");
        TemplatedRouteBuilder.builder(context, "sls-to-splunk")
                .routeId(ROUTE)
                .parameter("project", SlsSandbox.PROJECT)
                .parameter("logstore", SlsSandbox.LOGSTORE)
                .parameter("url", hec.url())
                .parameter("retryDelay", 10)
                .parameter("maxRetryDelay", 50)
                .parameters(parameters)
                .add();
        context.start();
        return context;
    }

    public ConsumerGroup group() {
        Patience.eventually().until(() -> store.hasGroup(SlsSandbox.GROUP));
        return store.group(SlsSandbox.GROUP);
    }

    public void awaitCaughtUp() {
        Patience.eventually().until(() -> group().isCaughtUp());
    }

    /** Waits for the checkpoints, and checks that every log written is in Splunk exactly once. */
    public void assertAllArriveOnce() {
        assertAllArrive();
        assertThat(hec.duplicateCount()).as("duplicates").isZero();
    }

    public void assertAllArrive() {
        awaitCaughtUp();
        assertThat(hec.distinctCount()).as("different logs indexed").isEqualTo(logs.written());
    }

    public List<Long> sequences() {
        return hec.indexed().stream()
                .map(envelope -> envelope.at("/event/seq").asLong())
                .toList();
    }

    public List<JsonNode> deadLetters() throws IOException {
        List<JsonNode> letters = new ArrayList<>();
        for (Path file : JsonLines.files(data.deadLetters())) {
            letters.addAll(JsonLines.read(file));
        }
        return letters;
    }

    public static JobMonitor job(CamelContext context) {
        return JobBoard.of(context).job(ROUTE);
    }

    public static void awaitHold(CamelContext context, String text) {
        Patience.eventually()
                .untilAsserted(() -> assertThat(job(context).holdReasons()).anyMatch(reason -> reason.contains(text)));
    }

    @Override
    public void close() {
        contexts.forEach(CamelContext::stop);
        sls.close();
        hec.close();
    }
}
