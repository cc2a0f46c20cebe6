package io.bactrian.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.monitor.Figure;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FiguresTest {
    private static final Figure EVENTS_IN = Figure.counter("events_in", "Events read.");
    private static final Figure LAG = Figure.gauge("lag_seconds", "How far behind a shard is.");
    private static final String AUDIT = "io.bactrian:type=jobs,name=\"audit\"";

    private Watched watched;

    @BeforeEach
    void start(@TempDir Path folder) throws Exception {
        watched = new Watched(
                folder, routes -> routes.from("direct:audit").routeId("audit").log("seen"));
    }

    @AfterEach
    void stop() {
        watched.close();
    }

    @Test
    void aUsersOwnRouteHasMetrics() {
        watched.context.createProducerTemplate().sendBody("direct:audit", "one");

        assertThat(metrics())
                .containsPattern("camel_exchanges_succeeded_total\\{.*routeId=\"audit\"} 1.0")
                .contains("bactrian_started{route=\"audit\"} 1.0", "jvm_memory_used_bytes");
    }

    @Test
    void figuresShowAsMetricsAndAttributesUntilTheyAreGone() {
        JobMonitor job = watched.job("audit");
        job.add(EVENTS_IN, 42);
        job.set(LAG, Map.of("shard", "0"), 3.5);
        job.set(LAG, Map.of("shard", "1"), 9);

        assertThat(metrics())
                .contains(
                        "# TYPE bactrian_events_in_total counter",
                        "bactrian_events_in_total{route=\"audit\"} 42.0",
                        "bactrian_lag_seconds{route=\"audit\",shard=\"1\"} 9.0");
        JsonNode bean = watched.admin.read(AUDIT);
        assertThat(bean.path("EventsIn").asLong()).isEqualTo(42);
        assertThat(bean.path("MaxLagSeconds").asDouble()).isEqualTo(9);
        assertThat(bean.at("/LagSecondsByShard/0").asDouble()).isEqualTo(3.5);

        job.remove(LAG, Map.of("shard", "1"));
        assertThat(metrics()).contains("shard=\"0\"").doesNotContain("shard=\"1\"");
    }

    @Test
    void aHoldFailsReadinessWithItsReasonButNotLiveness() {
        assertThat(watched.anonymous.get("/health/ready").statusCode()).isEqualTo(200);

        watched.job("audit").hold("splunk", "Splunk refused the token.");

        HttpResponse<String> ready = watched.anonymous.get("/health/ready");
        assertThat(ready.statusCode()).isEqualTo(503);
        assertThat(ready.body()).isEqualTo("{\"status\":\"DOWN\",\"reasons\":[\"audit: Splunk refused the token.\"]}");
        assertThat(watched.anonymous.get("/health/live").statusCode()).isEqualTo(200);
        assertThat(metrics()).contains("bactrian_holding{route=\"audit\"} 1.0");
        assertThat(watched.admin.read(AUDIT).path("HoldReason").asText()).isEqualTo("Splunk refused the token.");

        watched.job("audit").release("splunk");
        assertThat(watched.anonymous.get("/health/ready").statusCode()).isEqualTo(200);
    }

    @Test
    void stoppedRoutesAreNotReady() {
        watched.context.stop();

        assertThat(watched.anonymous.get("/health/ready").statusCode()).isEqualTo(503);
    }

    @Test
    void theLastRunShowsWithItsOutcome() {
        watched.job("audit").record(new JobMonitor.Run(Instant.ofEpochSecond(1000), "failed", false, "No bucket."));

        assertThat(metrics())
                .contains(
                        "bactrian_last_run_timestamp_seconds{route=\"audit\"} 1000.0",
                        "bactrian_last_run_success{route=\"audit\"} 0.0");
        JsonNode bean = watched.admin.read(AUDIT);
        assertThat(bean.path("LastRun").asText()).isEqualTo("1970-01-01T00:16:40Z");
        assertThat(bean.path("LastOutcome").asText()).isEqualTo("failed");
        assertThat(bean.path("LastError").asText()).isEqualTo("No bucket.");
    }

    @Test
    void runNowNeedsASchedule() {
        assertThat(watched.admin.exec(AUDIT, "runNow").path("error").asText()).contains("has no running schedule");
    }

    @Test
    void anyRouteIdIsALabelAndAnMBeanNameUntilTheJobIsForgotten() throws Exception {
        String id = "审计, \"a\"=b*";
        RouteBuilder.addRoutes(
                watched.context, routes -> routes.from("direct:odd").routeId(id).log("seen"));

        assertThat(metrics()).contains("bactrian_started{route=\"审计, \\\"a\\\"=b*\"} 1.0");
        assertThat(watched.admin.search("io.bactrian:*")).hasSize(2);

        watched.context.getRouteController().stopRoute(id);
        watched.context.removeRoute(id);
        assertThat(watched.admin.search("io.bactrian:*"))
                .as("as for a route that cannot start")
                .hasSize(2);

        JobBoard.of(watched.context).remove(id);
        assertThat(watched.admin.search("io.bactrian:*")).hasSize(1);
    }

    private String metrics() {
        return watched.anonymous.get("/metrics").body();
    }
}
