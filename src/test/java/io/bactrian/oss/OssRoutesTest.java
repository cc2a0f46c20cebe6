package io.bactrian.oss;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.change.JobProducer;
import io.bactrian.files.DataDir;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.runtime.Contexts;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.oss.OssSandbox;
import io.bactrian.sandbox.oss.SandboxBucket;
import io.bactrian.testing.Patience;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.builder.TemplatedRouteBuilder;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.apache.camel.test.junit5.CamelTestSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OssRoutesTest extends CamelTestSupport {
    private static final String BUCKET = "aliyun-oss:" + OssSandbox.BUCKET;

    @TempDir
    Path folder;

    private final OssSandbox oss = new OssSandbox().seed();
    private final SandboxBucket bucket = oss.bucket(OssSandbox.BUCKET).orElseThrow();
    private Path source;

    @Override
    protected CamelContext createCamelContext() throws Exception {
        oss.start(0);
        source = Files.createDirectory(folder.resolve("日志 a+b 100% #1 (x)"));
        CamelContext camel = Contexts.bare(new DataDir(folder.resolve("data")));
        OssConfiguration options =
                camel.getComponent(OssConstants.SCHEME, OssComponent.class).getConfiguration();
        options.setEndpoint(oss.url());
        options.setRegion(OssSandbox.REGION);
        camel.getPropertiesComponent().addInitialProperty("logs.folder", source.toString());
        camel.getPropertiesComponent().addInitialProperty("exports.folder", source.toString());
        camel.getPropertiesComponent()
                .addInitialProperty("reports.folder", folder.resolve("reports").toString());
        Contexts.loadTemplates(camel, "oss");
        return camel;
    }

    @AfterEach
    void stopSandbox() {
        context.stop();
        oss.close();
    }

    private void load(String example) throws Exception {
        PluginHelper.getRoutesLoader(context)
                .loadRoutes(ResourceHelper.resolveMandatoryResource(context, "file:examples/oss/" + example));
    }

    private JobMonitor job(String route) {
        return JobBoard.of(context).job(route);
    }

    private void awaitRun(String route, String status) {
        Patience.eventually()
                .until(() -> job(route).lastRun().map(JobMonitor.Run::status).orElse(""), status::equals);
    }

    private void watch(Path watched, String scanInterval, String quietPeriod) {
        TemplatedRouteBuilder.builder(context, "oss-watch")
                .routeId("watch")
                .parameters(Map.of(
                        "source",
                        watched.toString(),
                        "bucket",
                        OssSandbox.BUCKET,
                        "scanInterval",
                        scanInterval,
                        "quietPeriod",
                        quietPeriod))
                .add();
    }

    @Test
    void theScheduledExamplesUploadAndVerify() throws Exception {
        Files.writeString(source.resolve("app.log"), "line");
        Files.writeString(source.resolve("app.tmp"), "left out");
        load("nightly.yaml");
        job("nightly-logs").schedule().orElseThrow().runNow();
        awaitRun("nightly-logs", "completed");
        assertThat(bucket.keys()).containsExactly("logs/app.log");
        assertThat(bucket.storageClass("logs/app.log")).isEqualTo("IA");
        assertThat(job("nightly-logs").values("oss_uploaded_bytes").getSum()).isEqualTo(4);

        load("weekly-verify.xml");
        job("weekly-verify").schedule().orElseThrow().runNow();
        Patience.eventually().ignoreExceptions().untilAsserted(() -> {
            try (Stream<Path> reports = Files.list(folder.resolve("reports"))) {
                assertThat(reports.findAny().orElseThrow())
                        .content()
                        .contains("{\"path\":\"app.tmp\",\"reason\":\"missing\"}");
            }
        });
    }

    @Test
    void theWatchExampleUploadsOnAnEvent() throws Exception {
        load("watch.yaml");
        awaitRun("exports", "unchanged");
        Files.writeString(Files.createDirectory(source.resolve("new")).resolve("a.csv"), "1");
        Patience.eventually().untilAsserted(() -> assertThat(bucket.keys()).containsExactly("new/a.csv"));
    }

    @Test
    void patternsReachTheEndpointUnchanged() throws Exception {
        Files.writeString(source.resolve("日 a+b&c%41#(1).txt"), "x");
        Files.writeString(source.resolve("other"), "x");
        TemplatedRouteBuilder.builder(context, "oss-watch")
                .routeId("watch")
                .parameters(
                        Map.of("source", source.toString(), "bucket", OssSandbox.BUCKET, "include", "日 a+b&c%41#(1).*"))
                .add();
        awaitRun("watch", "completed");
        assertThat(bucket.keys()).containsExactly("日 a+b&c%41#(1).txt");
    }

    @Test
    void aBurstOfTwentyThousandFilesArrivesWholeInAFewRuns() throws Exception {
        watch(source, "1h", "500ms");
        awaitRun("watch", "unchanged");
        long start = System.nanoTime();
        for (int i = 0; i < 20_000; i++) {
            Files.writeString(source.resolve("file-" + i), "x");
        }
        // A scan may meet a file before its byte is written, and a later one sends it again.
        Patience.eventually()
                .atMost(Duration.ofMinutes(3))
                .pollInterval(Duration.ofMillis(200))
                .until(() -> bucket.keys().stream()
                                .filter(key -> bucket.size(key) == 1)
                                .count()
                        == 20_000);
        double runs = job("watch").values("runs").getSum();
        long quietPeriods = Duration.ofNanos(System.nanoTime() - start).toMillis() / 500;
        assertThat(runs).as("the first, and at most one for each quiet period").isLessThanOrEqualTo(2 + quietPeriods);
    }

    @Test
    void theScanAloneFindsAFolderThatAppearsLate() throws Exception {
        Path late = folder.resolve("late");
        watch(late, "100ms", "1h");
        awaitRun("watch", "failed");
        assertThat(job("watch").holdReasons()).singleElement().asString().contains("does not exist");
        assertThat(late).doesNotExist();

        Files.writeString(Files.createDirectory(late).resolve("a"), "x");
        Patience.eventually()
                .until(() -> bucket.keys().contains("a")
                        && job("watch").holdReasons().isEmpty());
    }

    @Test
    void stoppingCamelEndsARunThatWaitsToRetry() throws Exception {
        Files.writeString(source.resolve("a"), "x");
        context.getComponent(OssConstants.SCHEME, OssComponent.class)
                .getConfiguration()
                .setRetries(100);
        Fault outage = oss.fault("PutObject").refuse(503, "ServiceUnavailable", "down");
        watch(source, "1h", "1s");
        JobMonitor job = job("watch");
        Patience.eventually().until(() -> outage.hits() > 0);
        context.stop();
        assertThat(job.lastRun().orElseThrow().message()).isEqualTo("Stopped before the run ended.");
    }

    private Exchange send(String uri, Map<String, Object> headers) {
        return template.request(
                uri, exchange -> exchange.getMessage().getHeaders().putAll(headers));
    }

    private Object status(String uri, Map<String, Object> headers) {
        return send(uri, headers).getMessage().getHeader(JobProducer.STATUS);
    }

    @Test
    void theCommonNamesAndAnySpellingWorkAndHeadersCanBeIgnored() throws IOException {
        Path plain = Files.createDirectory(folder.resolve("plain"));
        Files.writeString(plain.resolve("a"), "x");
        Map<String, Object> steering = Map.of(OssConstants.PREFIX, "elsewhere", OssConstants.DRY_RUN, true);

        assertThat(status(BUCKET + "?requestTimeout=1m&ignoreHeaders=true&folder=" + plain, steering))
                .isEqualTo("completed");
        assertThat(bucket.keys()).containsExactly("a");
        assertThat(status("aliyun-oss:*?operation=list_buckets", Map.of())).isEqualTo("completed");
        assertThat(status(BUCKET, Map.of(OssConstants.OPERATION, "ensure-bucket")))
                .isEqualTo("unchanged");
        Patience.eventually()
                .until(() -> Thread.getAllStackTraces().keySet().stream()
                        .noneMatch(thread -> thread.getName().contains(" - Oss")));
    }

    @Test
    void headersGiveInputsButNoPermission() throws IOException {
        Files.writeString(source.resolve("a"), "x");
        Map<String, Object> inputs =
                Map.of(OssConstants.SOURCE, source.toString(), OssConstants.PREFIX, "h", OssConstants.DRY_RUN, false);
        assertThat(status(BUCKET + "?dryRun=true", inputs)).isEqualTo("planned");
        assertThat(status(BUCKET, inputs)).isEqualTo("completed");
        assertThat(bucket.keys()).containsExactly("h/a");
        assertThat(send(BUCKET, Map.of(OssConstants.SOURCE, "relative")).getException())
                .hasMessageContaining("not an absolute path");
        assertThat(send(BUCKET, Map.of(OssConstants.DRY_RUN, "yes")).getException())
                .hasMessageContaining("\"yes\"");

        Map<String, Object> ensure = Map.of(OssConstants.OPERATION, "ensureBucket");
        assertThat(status("aliyun-oss:fresh", ensure)).isEqualTo("failed");
        assertThat(status("aliyun-oss:fresh?createBucket=true", ensure)).isEqualTo("completed");
        assertThat(status("aliyun-oss:fresh?createBucket=true", ensure)).isEqualTo("unchanged");
        assertThat(oss.calls("PutBucket")).isOne();
    }
}
