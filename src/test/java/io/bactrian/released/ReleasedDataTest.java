package io.bactrian.released;

import static io.bactrian.testing.Patience.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.console.Console;
import io.bactrian.console.Listener;
import io.bactrian.console.Password;
import io.bactrian.files.DataDir;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.runtime.Contexts;
import io.bactrian.runtime.RouteRunner;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.dataworks.DataWorksSandbox;
import io.bactrian.sandbox.oss.OssSandbox;
import io.bactrian.sandbox.oss.SandboxBucket;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Cloud;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Base64;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.camel.CamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each kind of file that the release stored is read, and its work carries on. */
class ReleasedDataTest {
    private static final String INDEX = " --project sandbox --logstore audit --read-back-delay 10ms";
    private static final String WORKSPACE = " --region cn-hangzhou --project-id 10002 --poll-interval 20ms";
    private static final String ORDER = " --region cn-hangzhou --poll-interval 5ms --confirm";
    private static final String RENEW = "flink renew --period 1 --instance-id f-cn-sandbox002" + ORDER;
    private static final String CREATE =
            "flink create --name lab --instance-type PayAsYouGo --vpc-id vpc-sandbox --vswitch-id vsw-sandbox --cu-count 4"
                    + ORDER;

    @TempDir
    Path folder;

    /** Where the cloud is brought to the state that the stored files tell of. */
    @TempDir
    Path elsewhere;

    private Cloud cloud;
    private StoredFolder stored;

    @BeforeEach
    void start() throws IOException {
        cloud = new Cloud();
        stored = new StoredFolder(folder).replace("http://127.0.0.1:38607", cloud.sls.url());
    }

    @AfterEach
    void stop() {
        cloud.close();
    }

    @Test
    void deadLettersAreListedAndReplayed() throws IOException {
        stored.unpack();
        Cli.Outcome list = command("dead-letters list --route sls-to-splunk");
        assertThat(list.at("/data/count")).as(list.out()).isEqualTo("2");
        assertThat(list.at("/data/dead_letters/0/reply/text")).isEqualTo("Invalid data format");

        ends(command("dead-letters replay"), "completed");
        assertThat(cloud.hec.indexed())
                .extracting(event -> event.path("index").asText() + " "
                        + event.at("/event/seq").asLong())
                .containsExactly("audit 3", "audit 7");
        assertThat(command("dead-letters list").at("/data/count")).isEqualTo("0");
    }

    @Test
    void backupsAreListedAndRestored() throws IOException {
        stored.unpack();
        assertThat(command("sls restore-index" + INDEX).json().at("/data/backups"))
                .hasSize(2);
        ends(command("sls restore-index --backup 20261221T171325.512352Z" + INDEX), "completed");
        assertThat(command("sls get-index" + INDEX).at("/data/index/keys/status/type"))
                .isEqualTo("long");
    }

    @Test
    void theJournalIsForwardedFromItsPositionWithTheWriteThatWasCutShort() throws Exception {
        stored.unpack();
        long lines = Files.readAllLines(folder.resolve("data/journal/2026-12-21.jsonl"))
                .size();
        ends(command("sls delete-index --confirm" + INDEX), "completed");
        RouteRunner runner = run("journal-to-splunk");
        try (runner) {
            // The first line had been forwarded. The interrupted write and the deletion are new.
            eventually()
                    .untilAsserted(() -> assertThat(cloud.hec.indexedCount()).isEqualTo(lines - 1 + 2));
        }
        assertThat(cloud.hec.indexed())
                .anyMatch(event -> event.toString().contains("Interrupted"))
                .extracting(event -> event.at("/event/id").asText())
                .contains("e9458f08-7e21-4ab8-842e-bd9654f3b6de")
                .doesNotContain("cb5c7652-dce6-418f-a897-ee6e9bf3508f");
    }

    @Test
    void anUploadKeepsItsLedgerItsPartsAndItsAgeWindow() throws IOException {
        Path source = Files.createDirectory(folder.resolve("upload"));
        Path small = Files.writeString(source.resolve("orders.csv"), "1,100\n");
        Path large = Files.writeString(source.resolve("large.bin"), "x".repeat(150 * 1024));
        String sync =
                "oss sync --region cn-hangzhou --bucket demo-bucket --prefix shop --part-size 100K --source " + source;
        AtomicReference<String> upload = new AtomicReference<>();
        // Part 2 is refused only once part 1 is in, as it was for the release.
        Fault first = cloud.oss
                .fault("UploadPart")
                .when(request -> request.query("partNumber").equals("1"));
        first.with((request, service) -> {
            var reply = service.get();
            upload.set(request.query("uploadId"));
            return reply;
        });
        Fault second = cloud.oss.fault("UploadPart").with((request, service) -> {
            eventually().until(() -> upload.get() != null);
            return null;
        });
        try (first;
                second) {
            ends(cloud.command(elsewhere, sync + " --retries 0"), "incomplete");
        }
        // Only a run that believes the ledger leaves this file alone.
        Files.writeString(small, "1,999\n");
        Files.setLastModifiedTime(
                Files.writeString(source.resolve("old.csv"), "2"),
                FileTime.from(Instant.parse("2020-01-01T00:00:00Z")));
        stored.replace("F3AD69B0D3B047D3BB38A532065C042E", upload.get())
                .replace(
                        "\"mtime\":1797873210910525105,\"ctime\":1797873210910525105,\"inode\":2195552",
                        stamp(small, "mtime", "ctime"))
                .replace(
                        "\"modified_nanos\":1797873210910525105,\"changed_nanos\":1797873210910525105,\"inode\":2195553",
                        stamp(large, "modified_nanos", "changed_nanos"))
                .unpack();
        long parts = cloud.oss.calls("UploadPart");

        Cli.Outcome outcome = ends(command(sync + " --max-age 1d"), "completed");
        SandboxBucket bucket = cloud.oss.bucket(OssSandbox.BUCKET).orElseThrow();
        assertThat(outcome.at("/data/unchanged")).as("by the ledger").isEqualTo("1");
        assertThat(cloud.oss.calls("UploadPart") - parts).as("parts sent").isEqualTo(1);
        assertThat(bucket.content("shop/large.bin")).contains(Files.readAllBytes(large));
        assertThat(bucket.keys()).as("within the stored window").contains("shop/old.csv");
    }

    @Test
    void aScheduleKnowsItsLastRunAndMakesUpAMissedOne() throws Exception {
        stored.replace("2026-12-21T17:13:27.846186548Z", "2020-06-01T00:00:00Z")
                .replace("2026-12-21T17:13:27.927649840Z", "2020-06-01T00:00:01Z")
                .unpack();
        Fault held = cloud.flink.fault("*").stallRequest();
        try (RouteRunner runner = run("yearly-stock")) {
            JobMonitor job = Cloud.job(runner, "yearly-stock");
            try (held) {
                eventually().until(() -> held.hits() > 0);
                assertThat(job.lastRun().map(JobMonitor.Run::time)).contains(Instant.parse("2020-06-01T00:00:01Z"));
            }
            eventually().until(() -> job.values("flink_cpu").getCount() == 2);
        }
    }

    @Test
    void theDaysCallsStayCounted() throws IOException {
        stored.replace("2026-12-22", LocalDate.now(ZoneId.of("Asia/Shanghai"))).unpack();
        assertThat(command("dataworks history --daily-budget 39" + WORKSPACE).at("/error/code"))
                .isEqualTo("DailyBudgetSpent");
        assertThat(cloud.dataworks.calls()).isZero();
    }

    @Test
    void releasesThatAwaitApprovalGoOnWithNoSecondRun() throws Exception {
        cloud.dataworks.addNode(10002, "7000000000000000012", "weekly_close");
        cloud.dataworks.addNode(10002, "7000000000000000013", "daily_close");
        awaitApproval(
                Cloud.REVIEWED_NODE, "b9ffc507-7081-4ec7-b54b-2f4c5d1f8a0f", "e8c0b8e5-24c9-48af-982f-b19f4bc2252d");
        awaitApproval(
                "7000000000000000012", "e360de04-29cf-48db-b4d1-d3034959cbdc", "626c0ebb-6637-4fca-86b3-92aac0104c77");
        awaitApproval(
                "7000000000000000013", "cab0e432-a3b2-437a-9bd7-224f08632f30", "2409f442-ea82-4f2e-b513-542c6f0c7a88");
        stored.unpack();

        // A command takes its run up while it is open; the routes find theirs approved.
        ends(command(deploy("7000000000000000013")), "awaiting_approval");
        cloud.dataworks.runs().forEach(run -> cloud.dataworks.approve(run.id()));
        ends(command(deploy("7000000000000000013")), "completed");
        RouteRunner runner = cloud.run(
                folder, "folder=" + folder, StoredFolder.route("monthly-deploy"), StoredFolder.route("release-inbox"));
        try (runner) {
            eventually().until(() -> cloud.dataworks.isOnline(Cloud.REVIEWED_NODE));
            eventually()
                    .untilAsserted(() -> assertThat(folder.resolve("releases/done/weekly.yaml"))
                            .exists());
        }
        assertThat(cloud.dataworks.runs())
                .hasSize(3)
                .allSatisfy(run -> assertThat(run.advanced()).doesNotHaveDuplicates());
        assertThat(cloud.dataworks.runs())
                .extracting(DataWorksSandbox.Booked::status)
                .containsOnly("Success");
        assertThat(cloud.dataworks.brokenRules()).isEmpty();
    }

    @Test
    void unsettledOrdersBlockASecondPurchaseAndAreAdoptedOnceTheyShow() throws IOException {
        cloud.flink.subscribe("f-cn-sandbox002", Instant.parse("2131-01-31T16:00:00Z"));
        stored.unpack();
        assertThat(ends(command(RENEW), "incomplete").at("/data/reorder")).isEqualTo("70ee7064");
        assertThat(ends(command(CREATE), "incomplete").at("/data/reorder")).isEqualTo("3975ed9d");

        cloud.flink.subscribe("f-cn-sandbox002", Instant.parse("2131-02-28T16:00:00Z"));
        assertThat(ends(command(RENEW), "completed").at("/data/adopted")).isEqualTo("true");
        assertThat(cloud.flink.orders()).isEmpty();
    }

    @Test
    void theConsoleKeepsItsPassword() throws Exception {
        stored.unpack();
        DataDir data = new DataDir(folder.resolve("data"));
        try (CamelContext context = Contexts.bare(data);
                Console console =
                        Console.start(context, data, new Listener("127.0.0.1", 0, null, null), Password.stored(data))) {
            String login = Base64.getEncoder().encodeToString("admin:made-up-console-password".getBytes(UTF_8));
            HttpRequest request = HttpRequest.newBuilder(URI.create(console.url() + "/hawtio/jolokia/version"))
                    .header("Authorization", "Basic " + login)
                    .build();
            assertThat(HttpClient.newHttpClient()
                            .send(request, HttpResponse.BodyHandlers.discarding())
                            .statusCode())
                    .isEqualTo(200);
        }
    }

    /** Brings a run to its review, and lets the stored files speak of that run. */
    private void awaitApproval(String node, String storedRun, String storedMarker) {
        Cli.Outcome waiting = ends(cloud.command(elsewhere, deploy(node)), "awaiting_approval");
        stored.replace(storedRun, waiting.at("/data/run_id"))
                .replace("[bactrian:" + storedMarker + "]", waiting.at("/data/runs/0/description"));
    }

    private static String deploy(String node) {
        return "dataworks deploy --ignore-window --object-id " + node + WORKSPACE;
    }

    private static String stamp(Path file, String modified, String changed) throws IOException {
        return "\"%s\":%d,\"%s\":%d,\"inode\":%s"
                .formatted(
                        modified,
                        Files.getLastModifiedTime(file).to(TimeUnit.NANOSECONDS),
                        changed,
                        ((FileTime) Files.getAttribute(file, "unix:ctime")).to(TimeUnit.NANOSECONDS),
                        Files.getAttribute(file, "unix:ino"));
    }

    private RouteRunner run(String routeId) throws Exception {
        return cloud.run(folder, "camel.component.hec.token={{env:SPLUNK_HEC_TOKEN}}", StoredFolder.route(routeId));
    }

    private Cli.Outcome command(String line) {
        return cloud.command(folder, line);
    }

    private static Cli.Outcome ends(Cli.Outcome outcome, String status) {
        assertThat(outcome.at("/status")).as(outcome.out()).isEqualTo(status);
        return outcome;
    }
}
