package io.bactrian.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import io.bactrian.core.Backoff;
import io.bactrian.core.Json;
import io.bactrian.core.Secrets;
import io.bactrian.files.DataDir;
import io.bactrian.files.PrivateFiles;
import io.bactrian.monitor.JobBoard;
import io.bactrian.runtime.RouteRunner;
import io.bactrian.runtime.Setup;
import io.bactrian.runtime.SourceFile;
import io.bactrian.runtime.Validation;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.testing.Patience;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NotifierTest {
    private static final String KEY = "T0K3N0F0THE0HOOK0THAT0IS0SECRET";
    /** A folder that is missing, so that each plan fails, under a name that is markup in several languages. */
    private static final String ODD = "索引 <!here> \"a\", $[b] & c)";

    private record Post(String line, String type, JsonNode body) {}

    @TempDir
    Path folder;

    private final List<Post> posts = new CopyOnWriteArrayList<>();
    private final CountDownLatch ended = new CountDownLatch(1);
    private final SlsSandbox sls = new SlsSandbox();
    private volatile boolean hangs;
    private volatile int refusals;
    private HttpServer mock;
    private RouteRunner runner;

    @BeforeEach
    void listen() throws IOException {
        sls.start(0);
        sls.createLogstore("shop", "access", 1);
        mock = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        mock.createContext("/", call -> {
            posts.add(new Post(
                    call.getRequestMethod() + " " + call.getRequestURI(),
                    call.getRequestHeaders().getFirst("Content-Type"),
                    Json.parse(new String(call.getRequestBody().readAllBytes(), UTF_8))));
            while (hangs && ended.getCount() > 0) {
                Backoff.pause(Duration.ofMillis(20));
            }
            byte[] reply = ("{\"errcode\":" + (posts.size() <= refusals ? 130101 : 0) + "}").getBytes(UTF_8);
            call.sendResponseHeaders(200, reply.length);
            call.getResponseBody().write(reply);
            call.close();
        });
        mock.start();
    }

    @AfterEach
    void stop() {
        ended.countDown();
        Optional.ofNullable(runner).ifPresent(RouteRunner::close);
        mock.stop(0);
        sls.close();
    }

    @Test
    void aFailedRunIsPostedOnceAndSoIsItsRecovery() throws Exception {
        start("bactrian.notify={{env:HOOK}}/hooks/" + KEY);
        plan();
        plan();
        PrivateFiles.write(folder.resolve(ODD).resolve("shop/access.yaml"), "scan_index: true".getBytes(UTF_8));
        plan();
        Patience.eventually().until(() -> posts.size() == 2);

        assertThat(posts).allSatisfy(post -> {
            assertThat(post.line()).isEqualTo("POST /hooks/" + KEY);
            assertThat(post.type()).isEqualTo("application/json; charset=UTF-8");
            assertThat(post.body().fieldNames())
                    .toIterable()
                    .containsExactly(
                            "version", "id", "time", "host", "route", "kind", "event", "state", "count", "code",
                            "reason", "text");
        });
        assertThat(posts)
                .map(post -> Stream.of("route", "event", "state", "count", "code")
                        .map(name -> post.body().get(name).asText())
                        .toList())
                .containsExactly(
                        List.of("plan", "run_failed", "raised", "1", "UnreadableFile"),
                        List.of("plan", "run_failed", "recovered", "2", ""));
        assertThat(posts.get(0).body().get("reason").asText()).contains(ODD);
        assertThat(ManagementFactory.getPlatformMBeanServer()
                        .queryNames(null, null)
                        .toString())
                .contains("direct://plan")
                .doesNotContain(KEY);
        assertThat(Secrets.redact(KEY)).isNotEqualTo(KEY);
    }

    @Test
    void aHookThatNeverAnswersSlowsNoJob() throws Exception {
        hangs = true;
        start("bactrian.notify={{env:HOOK}}");
        plan();
        Patience.eventually().until(() -> posts.size() == 1);
        plan();
        assertThat(JobBoard.of(runner.context()).job("plan").values("runs").getSum())
                .isEqualTo(2);
        assertThat(posts).hasSize(1);
    }

    @Test
    void theDingTalkExampleReshapesAMessageAndNoticesARefusal() throws Exception {
        refusals = 1;
        start("bactrian.notify=direct:dingtalk", "dingtalk.yaml");
        plan();
        Patience.eventually().until(() -> posts.size() == 2);
        assertThat(posts.get(1)).isEqualTo(posts.get(0));
        assertThat(posts.get(0).line()).isEqualTo("POST /robot/send?access_token=" + KEY);
        assertThat(posts.get(0).type()).startsWith("application/json");
        assertThat(posts.get(0).body().get("msgtype").asText()).isEqualTo("text");
        assertThat(posts.get(0).body().at("/text/content").asText())
                .startsWith("Bactrian on ")
                .contains("route plan: a run failed.", ODD);
    }

    @Test
    void theSlackExampleKeepsNamesAsText() throws Exception {
        start("bactrian.notify=direct:slack", "slack.yaml");
        plan();
        Patience.eventually().until(() -> posts.size() == 1);
        assertThat(posts.get(0).line()).isEqualTo("POST /services/T1/B2/" + KEY);
        assertThat(posts.get(0).body().get("text").asText()).contains("索引 &lt;!here> \"a\", $[b] &amp; c)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bactrian.notify=alerts.example.com  | is not a Camel endpoint
            bactrian.notify=htps://localhost/x  | "https"
            bactrian.notify=journal:x           | Nothing can be sent to journal
            bactrian.notify=file:x?fileNam=a    | "fileName"
            bactrian.notify=direct:nobody       | No route starts from direct:nobody
            bactrian.notify={{env:UNSET_HOOK}}  | does not set UNSET_HOOK
            bactrian.notfy=log:x                | Did you mean "bactrian.notify"?
            bactrian.notify.holdTime=soon       | is not a duration
            """)
    void validateNamesAFaultyLine(String line, String said) throws Exception {
        try (Validation validation = Validation.of(Setup.of(line, List.of(), Map.of()), new DataDir(folder))) {
            assertThat(validation.problems()).singleElement().asString().contains(":1", said);
        }
    }

    private void plan() {
        runner.context().createProducerTemplate().send("direct:plan", exchange -> {});
    }

    @Test
    void failingMessagesOfAnOwnRouteAreToldOnceAndSoIsTheirEnd() throws Exception {
        start("bactrian.notify={{env:HOOK}}");
        runner.context().addRoutes(new RouteBuilder() {
            @Override
            public void configure() {
                from("seda:own").routeId("own").to("direct:number");
                from("direct:number").convertBodyTo(Integer.class);
            }
        });
        try (ProducerTemplate sender = runner.context().createProducerTemplate()) {
            Stream.of("private", "private", "1").forEach(body -> sender.sendBody("seda:own", body));
        }
        Patience.eventually().until(() -> posts.size() == 2);

        assertThat(posts)
                .map(post -> Stream.of("route", "event", "state", "count", "code")
                        .map(name -> post.body().get(name).asText())
                        .toList())
                .containsExactly(
                        List.of("own", "run_failed", "raised", "1", "StepFailed"),
                        List.of("own", "run_failed", "recovered", "2", ""));
        assertThat(posts.toString()).doesNotContain("private");
    }

    private void start(String hook, String... examples) throws Exception {
        List<SourceFile> routes = new ArrayList<>(List.of(new SourceFile("plan.yaml", """
                - route: {id: plan, from: {uri: "direct:plan", steps: [{to: "aliyun-sls-index:*/*?operation=plan"}]}}
                """)));
        for (String example : examples) {
            routes.add(new SourceFile(example, Files.readString(Path.of("examples/notify", example))));
        }
        String url = "http://127.0.0.1:" + mock.getAddress().getPort();
        Map<String, String> environment = Map.of(
                "HOOK",
                url,
                "DINGTALK_URL",
                url,
                "DINGTALK_TOKEN",
                KEY,
                "SLACK_URL",
                url,
                "SLACK_TOKEN",
                "T1/B2/" + KEY);
        String component = "\ncamel.component.aliyun-sls-index.";
        String properties = hook + component + "endpoint=" + sls.url() + component + "folder=" + folder.resolve(ODD);
        runner = new RouteRunner(Setup.of(properties, routes, environment), new DataDir(folder.resolve("data")));
        runner.start();
    }
}
