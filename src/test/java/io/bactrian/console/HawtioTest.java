package io.bactrian.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.testing.Patience;
import java.io.IOException;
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
    private static final String TREE = "[role=tree] button";
    private static final String FORWARDER_ROW = AllJobs.FORWARDER + " Started (?:\\S+ ){1,2}?(\\d+) 0 0";

    @Test
    void anEngineerWatchesAndSteersTheRoutes(@TempDir Path folder) throws Exception {
        try (Browser browser = new Browser(folder.resolve("profile"));
                AllJobs jobs = new AllJobs(folder, Map.of())) {
            Caller script = jobs.admin();
            logIn(browser, script.url());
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
        browser.awaitText(".react-flow", "\\d From .* \\d+ To ");
        browser.screenshot("diagram");
        browser.click(TREE, "nightly-upload");
        browser.click(TAB, "Route Diagram");
        browser.awaitText(".react-flow", "From crontab.* 0 To aliyun-oss");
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
