package io.bactrian.dataworks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import io.bactrian.core.Time;
import io.bactrian.files.DataDir;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.runtime.Contexts;
import io.bactrian.sandbox.dataworks.DataWorksSandbox;
import io.bactrian.sandbox.dataworks.Deployable;
import io.bactrian.testing.Patience;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.test.junit5.CamelTestSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** The templates in a running context, against the sandbox. */
abstract class DataWorksRouteFixture extends CamelTestSupport {
    static final String A = "7000000000000000001";
    static final String B = "7000000000000000002";
    static final String PROJECT = "10001";

    final DataWorksSandbox cloud = new DataWorksSandbox();
    final List<JsonNode> results = new CopyOnWriteArrayList<>();
    final AtomicLong clockOffset = new AtomicLong();
    Deployable node;

    @TempDir
    static Path root;

    final Path folder = root.resolve(UUID.randomUUID().toString());
    private final List<CamelContext> restarted = new ArrayList<>();

    @Override
    protected CamelContext createCamelContext() throws Exception {
        cloud.start(0);
        cloud.addWorkspace(10001, false);
        node = cloud.addNode(10001, A, "load_orders");
        cloud.addNode(10001, B, "daily_report");
        setClock("10:00:00");
        return newContext();
    }

    @AfterEach
    void stopEverything() {
        restarted.forEach(CamelContext::stop);
        context.stop();
        cloud.close();
        assertThat(cloud.brokenRules()).isEmpty();
    }

    void setClock(String timeInShanghai) {
        clockOffset.set(SandboxTime.inShanghai(timeInShanghai) - System.currentTimeMillis());
    }

    /** Stops the context, and starts another on the same data folder with none of its jobs. */
    CamelContext restart() throws Exception {
        context.stop();
        CamelContext next = newContext();
        restarted.add(next);
        next.start();
        return next;
    }

    private CamelContext newContext() throws Exception {
        CamelContext created = Contexts.bare(new DataDir(folder.resolve("data")));
        DataWorksConfiguration options = new DataWorksConfiguration();
        options.setEndpoint(cloud.url());
        options.setPollInterval(10);
        options.setMaxPollInterval(50);
        options.setSettleTime(50);
        created.addComponent(DataWorksConstants.SCHEME, new DataWorksComponent(options, new Time() {
            @Override
            public long now() {
                return System.currentTimeMillis() + clockOffset.get();
            }

            @Override
            public void pause(long millis) {
                Time.SYSTEM.pause(millis);
            }
        }));
        Contexts.loadTemplates(created, "dataworks");
        RouteBuilder.addRoutes(
                created,
                routes -> routes.from("direct:results")
                        .process(exchange ->
                                results.add(Json.parse(exchange.getMessage().getBody(String.class)))));
        return created;
    }

    static JobMonitor addJob(CamelContext to, String template, Map<String, Object> parameters) throws Exception {
        Map<String, Object> all = new HashMap<>(Map.of("projectId", PROJECT, "resultUri", "direct:results"));
        all.putAll(parameters);
        to.addRouteFromTemplate("job", template, all);
        return JobBoard.of(to).job("job");
    }

    void awaitResults(String... statuses) {
        Patience.eventually()
                .untilAsserted(() ->
                        assertThat(results).extracting(DataWorksFixture::status).containsExactly(statuses));
    }

    String runId(int position) {
        return cloud.runs().get(position).id();
    }
}
