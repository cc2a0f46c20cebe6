package io.bactrian;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.change.JournalLines;
import io.bactrian.change.Result;
import io.bactrian.change.ResultBody;
import io.bactrian.change.Status;
import io.bactrian.core.Json;
import io.bactrian.files.DataDir;
import io.bactrian.files.FolderLock;
import io.bactrian.files.PrivateFiles;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.runtime.RouteRunner;
import io.bactrian.runtime.SourceFile;
import io.bactrian.sandbox.oss.OssSandbox;
import io.bactrian.testing.Cloud;
import io.bactrian.testing.Patience;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What users may expect of every job. A new job gets a constant here. */
class JobContractTest {
    private static final String ODD = "fix (hot)& 50%41+ 日志";
    private static final String WRONG_SECRET = "a-wrong-secret-key";
    private static final String YEARLY = "0 3 1 1 *";

    /** In a write, {@code #} stands for a number that makes each one a new change. */
    enum Job {
        FORWARDER("aliyun-sls", "", "", "sls-to-splunk"),
        OSS("aliyun-oss", "demo-bucket/a?operation=sync&region=cn-hangzhou", "CamelAliyunOssOperation", "oss-sync"),
        INDEX(
                "aliyun-sls-index",
                "sandbox/audit?operation=apply&merge=true",
                "CamelAliyunSlsIndexOperation",
                "index-drift"),
        DATAWORKS(
                "aliyun-dataworks",
                "10001?operation=deploy&objectIds=700000000000000000#",
                "CamelAliyunDataWorksOperation",
                "dataworks-deploy"),
        FLINK(
                "aliyun-flink",
                "cn-hangzhou?operation=renew&instanceId=f-cn-sandbox002&period=#&confirm=true",
                "CamelAliyunFlinkOperation",
                "flink-inventory");

        final String scheme;
        final String write;
        final String operationHeader;
        final String template;

        Job(String scheme, String write, String operationHeader, String template) {
            this.scheme = scheme;
            this.write = scheme + ":" + write;
            this.operationHeader = operationHeader;
            this.template = template;
        }
    }

    @TempDir
    Path folder;

    private Cloud cloud;
    private RouteRunner runner;

    @BeforeEach
    void start() throws IOException {
        cloud = new Cloud();
    }

    @AfterEach
    void stop() {
        Optional.ofNullable(runner).ifPresent(RouteRunner::close);
        cloud.close();
    }

    /** The table in docs/reference/headers.md. */
    @ParameterizedTest
    @CsvSource({
        "OSS,       list_buckets, listBuckets completed",
        "INDEX,     GET,          get completed",
        "DATAWORKS, workspace,    deploy failed",
        "FLINK,     describeZones, renew completed"
    })
    void aHeaderMeetsAnOptionAsDeclaredAndCanBeIgnored(Job job, String asked, String outcome) throws Exception {
        run("");
        Map<String, Object> headers = Map.of(job.operationHeader, asked);
        Result steered = write(job, 1, "", headers);
        assertThat(steered.operation() + " " + steered.status().label()).isEqualTo(outcome);

        Result ignoring = write(job, 2, "&ignoreHeaders=true", headers);
        assertThat(ignoring.status()).as("%s", ignoring).isEqualTo(Status.COMPLETED);
        assertThat(job.write).contains("operation=" + ignoring.operation());
    }

    @ParameterizedTest
    @CsvSource({
        "OSS,       '',                                 AlreadyRunning",
        "INDEX,     &requestTimeout=500ms,              LockBusy",
        "DATAWORKS, &timeout=1500ms&requestTimeout=1s, LockBusy",
        "FLINK,     &timeout=100ms,                     OperationInProgress"
    })
    void aBusyLockEndsTheWaitWithItsCodeAndNothingIsWritten(Job job, String impatience, String code) throws Exception {
        run("");
        assertThat(write(job, 1).status()).isEqualTo(Status.COMPLETED);
        List<FolderLock> held = new ArrayList<>();
        for (Path lock : stored(".*/(lock|workspace\\.lock|id-[^/]*\\.lock|audit/\\.lock)")) {
            held.add(FolderLock.acquire(lock));
        }
        long writes = completedWrites();

        Result refused = write(job, 2, impatience, Map.of());

        assertThat(refused.error())
                .as("%s", refused)
                .extracting(Result.Problem::code)
                .isEqualTo(code);
        assertThat(completedWrites()).isEqualTo(writes);
        for (FolderLock lock : held) {
            lock.close();
        }
        assertThat(write(job, 2).status()).isEqualTo(Status.COMPLETED);
    }

    @ParameterizedTest
    @EnumSource(names = "FORWARDER", mode = EnumSource.Mode.EXCLUDE)
    void stateOfALaterVersionIsRefusedAndLeftAsItIs(Job job) throws Exception {
        run("");
        write(job, 1);
        Map<Path, String> later = new HashMap<>();
        for (Path file : stored(".*\\.jsonl?")) {
            later.put(file, Files.readString(file).replaceAll("\"version\": ?\\d+", "\"version\":99"));
            Files.writeString(file, later.get(file));
        }

        Result refused = job == Job.INDEX
                ? send("aliyun-sls-index:sandbox/audit?operation=restore&backup=latest", "", Map.of())
                : write(job, 2);

        assertThat(refused.success()).as("%s", refused).isFalse();
        assertThat(refused.error().message()).contains("is from a later version of Bactrian", "version 99");
        assertThat(later)
                .isNotEmpty()
                .allSatisfy((file, content) -> assertThat(file).hasContent(content));
    }

    @ParameterizedTest
    @EnumSource
    void twoRoutesOfOneTemplateRunSideBySideWithOddText(Job job) throws Exception {
        List<String> created = new CopyOnWriteArrayList<>();
        cloud.dataworks.fault("CreatePipelineRun").with((request, service) -> {
            created.add(URLDecoder.decode(request.text(), UTF_8));
            return service.get();
        });
        run("", route(job, 1), route(job, 2));
        if (job == Job.FORWARDER) {
            Patience.eventually()
                    .untilAsserted(() -> assertThat(cloud.hec.indexed())
                            .map(event -> event.path("sourcetype").asText())
                            .contains(ODD + 1, ODD + 2));
            return;
        }
        for (String id : List.of("route-1", "route-2")) {
            JobMonitor.Run run = Cloud.fire(runner, id);
            assertThat(run.success()).as("%s", run).isTrue();
        }
        if (job == Job.OSS) {
            assertThat(cloud.oss.bucket(OssSandbox.BUCKET).orElseThrow().keys())
                    .contains("p1/sandbox/audit.json", "p2/sandbox/audit.json");
        } else if (job == Job.DATAWORKS) {
            assertThat(created).hasSize(2).allMatch(text -> text.contains(ODD));
        }
    }

    /** The environment has the right key, so a refusal shows that the component's own was used. */
    @ParameterizedTest
    @EnumSource
    void aComponentsKeyIsTheOneUsedAndARefusalSaysWhatToCheck(Job job) throws Exception {
        String key = "camel.component." + job.scheme;
        run(key + ".accessKey=" + OssSandbox.ACCESS_KEY + "\n" + key + ".secretKey=" + WRONG_SECRET, route(job, 1));
        JobMonitor monitor = Cloud.job(runner, "route-1");
        if (job == Job.FORWARDER) {
            Patience.eventually().until(() -> !monitor.holdReasons().isEmpty());
        } else {
            assertThat(Cloud.fire(runner, "route-1").success()).isFalse();
        }
        assertThat(monitor.holdReasons() + " " + monitor.lastRun())
                .containsIgnoringCase("signature")
                .doesNotContain(WRONG_SECRET);
    }

    private void run(String properties, SourceFile... routes) throws Exception {
        runner = cloud.run(folder, "camel.component.hec.token={{env:SPLUNK_HEC_TOKEN}}\n" + properties, routes);
    }

    private SourceFile route(Job job, int number) throws IOException {
        Map<String, String> parameters = new TreeMap<>(Map.of("region", "cn-hangzhou", "schedule", YEARLY));
        switch (job) {
            case FORWARDER -> {
                parameters.remove("schedule");
                parameters.putAll(Map.of(
                        "project",
                        "sandbox",
                        "logstore",
                        "audit",
                        "url",
                        cloud.hec.url(),
                        "consumerGroup",
                        "group-" + number,
                        "sourcetype",
                        ODD + number));
            }
            // OSS refuses the characters that a shell would read, such as an ampersand.
            case OSS ->
                parameters.putAll(Map.of(
                        "folder",
                        files(ODD.replace("&", ""), number),
                        "bucket",
                        OssSandbox.BUCKET,
                        "prefix",
                        "p" + number));
            case INDEX -> parameters.put("folder", files(ODD, number));
            case DATAWORKS ->
                parameters.putAll(
                        Map.of("projectId", "10001", "objectIds", "700000000000000000" + number, "description", ODD));
            case FLINK -> parameters.put("timeZone", "Etc/GMT+8");
        }
        Object entry = Map.of(
                "templatedRoute",
                Map.of(
                        "routeTemplateRef",
                        job.template,
                        "routeId",
                        "route-" + number,
                        "parameters",
                        parameters.entrySet().stream()
                                .map(one -> Map.of("name", one.getKey(), "value", one.getValue()))
                                .toList()));
        return new SourceFile("route-" + number + ".yaml", Json.write(List.of(entry)));
    }

    /** A folder with one file, which is also an index. */
    private String files(String name, int number) throws IOException {
        PrivateFiles.write(
                folder.resolve(name).resolve("sandbox/audit.json"),
                index(number).getBytes(UTF_8));
        return folder.resolve(name).toString();
    }

    private static String index(int number) {
        return "{\"keys\": {\"field" + "s".repeat(number) + "\": {\"type\": \"long\"}}}";
    }

    private Result write(Job job, int number) throws IOException {
        return write(job, number, "", Map.of());
    }

    private Result write(Job job, int number, String options, Map<String, Object> headers) throws IOException {
        String source = job == Job.OSS ? "&folder=" + files("upload", number) : "";
        return send(job.write.replace("#", Integer.toString(number)) + source + options, index(number), headers);
    }

    private Result send(String uri, String body, Map<String, Object> headers) {
        Exchange exchange = runner.context().createProducerTemplate().send(uri, sent -> {
            sent.getMessage().setBody(body);
            sent.getMessage().getHeaders().putAll(headers);
        });
        return exchange.getMessage().getBody(ResultBody.class).result();
    }

    private List<Path> stored(String pattern) throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve("data"))) {
            return files.filter(file -> !file.startsWith(folder.resolve("data/journal"))
                            && file.toString().matches(pattern))
                    .toList();
        }
    }

    private long completedWrites() throws IOException {
        return JournalLines.of(new DataDir(folder.resolve("data"))).stream()
                .filter(line -> line.path("success").asBoolean())
                .count();
    }
}
