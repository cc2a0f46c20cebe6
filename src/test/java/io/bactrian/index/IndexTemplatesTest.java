package io.bactrian.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.change.JobProducer;
import io.bactrian.core.Json;
import io.bactrian.index.state.IndexFolder;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.sandbox.Fault;
import io.bactrian.testing.FakeTime;
import io.bactrian.testing.Patience;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.Processor;
import org.apache.camel.component.mock.MockEndpoint;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.junit.jupiter.api.Test;

class IndexTemplatesTest extends IndexRouteSupport {
    private static final String ROUTE = "indexes";

    @Test
    void appliesFilesAsTheyChangeAndNeverDeletes() throws Exception {
        Path file = save("shop/access.yaml", ONE_FIELD);
        start("index-apply", Map.of("confirm", "true"));
        Patience.eventually().until(() -> reports().size() == 1);

        save("shop/access.yaml", TWO_FIELDS);
        Patience.eventually().until(() -> reports().size() == 2);
        assertThat(reports()).map(report -> report.at("/data/action").asText()).containsExactly("create", "update");

        Files.delete(file);
        Patience.eventually().until(() -> job().values("index_failing").getCount() == 0);
        assertThat(fields("shop", "access")).containsExactly("status", "user");
        assertThat(job().values("index_writes").getSum()).isEqualTo(2);
    }

    @Test
    void aFileThatIsStillBeingSavedIsNotApplied() throws Exception {
        given(TWO_FIELDS);
        // Its first half is a valid index, which would remove a field.
        Path file = save("shop/access.yaml", ONE_FIELD);
        // After the first look at the folder, the test makes each one itself.
        IndexEndpoint endpoint = context.getEndpoint(
                "aliyun-sls-index:*/*?confirm=true&settleTime=1h&pollInterval=1d", IndexEndpoint.class);
        FakeTime time = new FakeTime();
        List<Object> statuses = new ArrayList<>();
        Processor route = exchange -> statuses.add(exchange.getMessage().getHeader(JobProducer.STATUS));
        try (IndexWatcher watcher = new IndexWatcher(endpoint, new IndexFolder(indexes(), "*", "*"), route, time)) {
            watcher.setRouteId(ROUTE);
            watcher.start();
            Patience.eventually().until(() -> watcher.getCounter() == 1);
            assertThat(watcher.work()).as("before it has settled").isZero();

            time.pause(Duration.ofHours(1).toMillis());
            Files.writeString(file, TWO_FIELDS.substring(ONE_FIELD.length()), StandardOpenOption.APPEND);
            assertThat(watcher.work()).as("when it has just changed").isZero();
            time.pause(Duration.ofHours(1).toMillis());
            assertThat(watcher.work()).isOne();
        }
        assertThat(statuses).containsExactly("unchanged");
    }

    @Test
    void aRemovalWaitsAndIsReportedOnceWhileOtherFilesGoOn() throws Exception {
        given(TWO_FIELDS);
        sls.createLogstore("shop", "orders", 1);
        save("shop/access.yaml", ONE_FIELD);
        save("shop/orders.yaml", ONE_FIELD);
        start("index-apply", Map.of());

        Patience.eventually().until(() -> job().values("runs").getSum() >= 4);
        assertThat(reports())
                .map(report -> report.at("/error/code").asText())
                .containsExactly("SafetyCheckRequired", "");
        assertThat(job().holdReasons()).singleElement().asString().contains("shop/access", "remove keys.user");

        given(ONE_FIELD);
        Patience.eventually().until(() -> job().holdReasons().isEmpty());
        assertThat(sls.calls("UpdateIndex")).isZero();
    }

    @Test
    void waitsOutAMissingFolderAndAnOutage() throws Exception {
        start("index-apply", Map.of());
        Patience.eventually().until(() -> job().holdReasons().toString().contains("no such file"));

        try (Fault outage = sls.fault("*").refuse(503, "ServerBusy", "busy")) {
            save("shop/access.yaml", ONE_FIELD);
            Patience.eventually()
                    .until(() ->
                            outage.hits() > 0 && job().holdReasons().toString().contains("ServerBusy"));
        }

        Patience.eventually().until(() -> job().holdReasons().isEmpty());
        assertThat(fields("shop", "access")).containsExactly("status");
    }

    @Test
    void stoppingLetsAWriteFinishItsReadBack() throws Exception {
        Fault slow = sls.fault("CreateIndex").stallReply();
        save("shop/access.yaml", ONE_FIELD);
        start("index-apply", Map.of());
        IndexWatcher watcher = (IndexWatcher) context.getRoute(ROUTE).getConsumer();
        JobMonitor job = job();
        Patience.eventually().until(() -> slow.hits() == 1);

        Thread stopper = new Thread(context::stop);
        stopper.start();
        Patience.eventually().until(watcher::isStoppingOrStopped);
        slow.close();
        stopper.join();

        assertThat(job.lastRun().orElseThrow().status()).isEqualTo("completed");
    }

    @Test
    void driftIsReportedByMetricAndEndpointEvenIfAnotherLogstoreFails() throws Exception {
        given(ONE_FIELD);
        save("shop/access.yaml", ONE_FIELD);
        start("index-drift", Map.of("schedule", "0 0 29 2 *"));
        runNow(1);
        assertThat(job().values("index_drift_changes").getSum()).isZero();

        given(TWO_FIELDS);
        save("shop/absent.yaml", ONE_FIELD);
        runNow(2);

        Patience.eventually().until(() -> !reports().isEmpty());
        assertThat(reports()).singleElement().satisfies(report -> {
            assertThat(report.at("/data/drifted")).hasToString("[\"shop/access\"]");
            assertThat(report.at("/data/failed")).hasToString("[\"shop/absent\"]");
        });
        assertThat(job().values("index_drift_changes").getSum()).isEqualTo(1);
        assertThat(job().values("index_failing").getSum()).isEqualTo(1);
        assertThat(sls.calls()).isEqualTo(sls.calls("GetIndex"));
    }

    @Test
    void aDriftCheckThatCannotRunIsReportedToo() throws Exception {
        start("index-drift", Map.of("schedule", "0 0 29 2 *"));
        runNow(1);

        Patience.eventually().until(() -> !reports().isEmpty());
        assertThat(reports().get(0).at("/error/code").asText()).isEqualTo("UnreadableFile");
    }

    @Test
    void theExamplesRun() throws Exception {
        sls.seed();
        Path reports = folder.resolve("reports");
        context.getPropertiesComponent().addOverrideProperty("indexes.folder", "examples/index/indexes");
        context.getPropertiesComponent().addOverrideProperty("reports.folder", reports.toString());
        for (String example : List.of("add-field.xml", "drift-report.yaml")) {
            PluginHelper.getRoutesLoader(context)
                    .loadRoutes(ResourceHelper.resolveMandatoryResource(context, "file:examples/index/" + example));
        }
        Patience.eventually().until(() -> fields("sandbox", "audit").contains("latency_ms"));

        JobBoard.of(context).job("morning-drift").schedule().orElseThrow().runNow();

        // The example's own schedule may fire too, and leave a report of its own.
        Patience.eventually()
                .untilAsserted(
                        () -> assertThat(reports.toFile().listFiles((parent, name) -> name.matches("drift-.*\\.json")))
                                .anySatisfy(report ->
                                        assertThat(report).content(UTF_8).contains("\"breaks_sql\":[\"latency_ms\"]")));
    }

    private void start(String templateId, Map<String, Object> more) throws Exception {
        Map<String, Object> parameters = new HashMap<>(more);
        parameters.put("folder", indexes().toString());
        parameters.put("reportTo", "mock:reports");
        context.addRouteFromTemplate(ROUTE, templateId, parameters);
    }

    private void runNow(int count) {
        job().schedule().orElseThrow().runNow();
        Patience.eventually()
                .until(() -> job().values("runs").getSum() >= count
                        && context.getInflightRepository().size() == 0);
    }

    private List<JsonNode> reports() {
        return context.getEndpoint("mock:reports", MockEndpoint.class).getReceivedExchanges().stream()
                .map(exchange -> Json.parse(exchange.getMessage().getBody(String.class)))
                .toList();
    }

    private JobMonitor job() {
        return JobBoard.of(context).job(ROUTE);
    }
}
