package io.bactrian.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.testing.Patience;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an engineer does in Hawtio, in a real browser. The screenshots are in target/screenshots. */
class HawtioTest {
    private static final String TAB = "main nav a, main nav button";
    private static final String STREAM = ".bactrian-jobs article:first-of-type";
    private static final String ODD_ID = "<b>odd</b> \"id\"*";
    private static final String TREE = "[role=tree] button";
    private static final String FORWARDER_ROW = AllJobs.FORWARDER + " Started (?:\\S+ ){1,2}?(\\d+) 0 0";

    @Test
    void anEngineerWatchesAndSteersTheRoutes(@TempDir Path folder) throws Exception {
        Files.writeString(
                Files.createDirectories(folder.resolve("routes")).resolve("odd.yaml"),
                "- route: {id: '" + ODD_ID + "', from: {uri: 'crontab:odd?schedule=@yearly', steps: [{log: x}]}}");
        try (Browser browser = new Browser(folder.resolve("profile"));
                AllJobs jobs = new AllJobs(folder, Map.of())) {
            Caller script = jobs.admin();
            logIn(browser, script.url());
            seeTheJobsIdleBusyAndHolding(browser, jobs);
            runAJobNow(browser);
            browser.click("nav a", "Camel");
            seeCountersRise(browser, jobs);
            stopAndStartTheForwarder(browser, script);
            seeTheDiagramAndTheSource(browser);
            seeATrigger(browser);
            seeTheJobsFigures(browser);
        }
    }

    private static void logIn(Browser browser, String url) throws IOException {
        browser.open(url);
        browser.type("input[type=text]", "admin");
        browser.type("input[type=password]", AllJobs.PASSWORD);
        browser.screenshot("login");
        browser.click("button", "Log in");
    }

    private static void seeTheJobsIdleBusyAndHolding(Browser browser, AllJobs jobs) throws IOException {
        browser.awaitText(STREAM, AllJobs.FORWARDER + " started .*Events a second 0 ");
        AllJobs.SCHEDULED.forEach(route -> browser.awaitText("tbody", route + " \\S+ started . in \\d+ \\w+ Run now"));
        browser.screenshot("jobs-idle");
        jobs.writeLogs(2000);
        browser.awaitText(STREAM, "peak [1-9].* Delivered 3,000 ");
        browser.screenshot("jobs-busy");
        Fault outage = jobs.hec.fault("Event").reply(HecSandbox.reply(9));
        jobs.writeLogs(10);
        browser.awaitText(STREAM, AllJobs.FORWARDER + " holding aliyun-sls .*503.* Events a second");
        browser.screenshot("jobs-holding");
        outage.close();
        browser.awaitText(STREAM, AllJobs.FORWARDER + " started ");
    }

    private static void runAJobNow(Browser browser) {
        browser.click("button[aria-label='Run flink-inventory now']", "Run now");
        browser.awaitText("tbody", "flink-inventory \\S+ started completed \\d+ s ago");
        browser.click("button[aria-label='Run " + ODD_ID + " now']", "Run now");
        browser.awaitText("tbody", Pattern.quote(ODD_ID) + " .*? StartedRun now");
    }

    private static void seeCountersRise(Browser browser, AllJobs jobs) throws IOException {
        browser.click(TREE, "routes");
        AllJobs.SCHEDULED.forEach(route -> browser.awaitText("tbody", route + " Started"));
        browser.awaitText("tbody", FORWARDER_ROW);
        long before = completed(browser);
        jobs.writeLogs(50_000);
        Patience.eventually()
                .pollInterval(Duration.ofMillis(200))
                .untilAsserted(() -> assertThat(completed(browser)).isGreaterThan(before));
        browser.screenshot("routes");
    }

    private static long completed(Browser browser) {
        Matcher row = Pattern.compile(FORWARDER_ROW).matcher(browser.text("tbody"));
        assertThat(row.find()).as(browser.text("tbody")).isTrue();
        return Long.parseLong(row.group(1));
    }

    private static void stopAndStartTheForwarder(Browser browser, Caller script) {
        browser.tickRow(AllJobs.FORWARDER);
        browser.click("button", "Stop");
        browser.awaitText("tbody", AllJobs.FORWARDER + " Stopped");
        assertThat(script.read(AllJobs.mbean(AllJobs.FORWARDER)).path("State").asText())
                .isEqualTo("stopped");
        browser.tickRow(AllJobs.FORWARDER);
        browser.click("button", "Start");
        browser.awaitText("tbody", AllJobs.FORWARDER + " Started");
    }

    private static void seeTheDiagramAndTheSource(Browser browser) throws IOException {
        browser.click(TREE, AllJobs.FORWARDER);
        browser.click(TAB, "Source");
        browser.awaitText(".monaco-editor", "<route ");
        browser.click(TAB, "Route Diagram");
        browser.awaitText(
                ".react-flow",
                "\\d From aliyun-sls:sandbox/audit \\d+ To log-rules:builtin:none \\d+ To hec:http://127");
        browser.screenshot("diagram");
        browser.click(TREE, "nightly-upload");
        browser.click(TAB, "Route Diagram");
        browser.awaitText(".react-flow", "From crontab.* 0 To aliyun-oss:demo-bucket");
    }

    private static void seeATrigger(Browser browser) throws IOException {
        browser.click("nav a", "Quartz");
        browser.click(TREE, ".*[Ss]cheduler.*");
        browser.click(TAB, "Triggers");
        browser.awaitText("tbody", "nightly-upload cron 0 3 1 1 .*?\\d{4}-01-01T");
        browser.screenshot("quartz");
    }

    private static void seeTheJobsFigures(Browser browser) throws IOException {
        browser.click("nav a", "JMX");
        browser.expand("io.bactrian");
        browser.expand("jobs");
        browser.click(TREE, AllJobs.FORWARDER);
        browser.awaitText("tbody", "EventsOut 5\\d{4}");
        browser.screenshot("job");
    }
}
