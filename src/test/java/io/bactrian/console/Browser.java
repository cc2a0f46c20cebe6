package io.bactrian.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.testing.Patience;
import io.bactrian.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium that can reach loopback only. With both programs named, Selenium downloads and reports nothing. */
final class Browser implements AutoCloseable {
    private static final Path SCREENSHOTS = Path.of("target/screenshots");

    private final ChromeDriver driver;

    Browser(Path profile) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Programs.require("chromium", "chromium-browser").toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--no-proxy-server",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--user-data-dir=" + profile,
                        "--window-size=1400,1000");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Programs.require("chromedriver").toFile())
                        .build(),
                options);
    }

    void open(String url) {
        driver.get(url);
    }

    void type(String css, String text) {
        retry(() -> driver.findElement(By.cssSelector(css)).sendKeys(text));
    }

    /** Clicks the first element of a kind whose whole text matches, once there is one. */
    void click(String css, String text) {
        retry(() -> {
            List<WebElement> found = driver.findElements(By.cssSelector(css)).stream()
                    .filter(element -> element.getText().strip().matches(text) && element.isEnabled())
                    .toList();
            assertThat(found).as("%s that says %s", css, text).isNotEmpty();
            found.get(0).click();
        });
    }

    void expand(String treeNode) {
        retry(() -> driver.findElement(
                        By.xpath("//li[@role='treeitem'][div[normalize-space()='" + treeNode + "']]//button"))
                .click());
    }

    void tickRow(String name) {
        retry(() -> driver.findElement(By.xpath("//tr[td[normalize-space()='" + name + "']]//input"))
                .click());
    }

    /** The text of the matching elements, with each run of white space as one space. */
    String text(String css) {
        String script = "return [...document.querySelectorAll(arguments[0])].map(e => e.innerText).join(' ')";
        return String.valueOf(driver.executeScript(script, css)).replaceAll("[\\s\\u00a0]+", " ");
    }

    void awaitText(String css, String pattern) {
        retry(() -> assertThat(text(css)).containsPattern(pattern));
    }

    void screenshot(String name) throws IOException {
        Files.write(
                Files.createDirectories(SCREENSHOTS).resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
    }

    @Override
    public void close() throws IOException {
        try {
            screenshot("last");
            driver.manage().logs().get(LogType.BROWSER).forEach(System.err::println);
        } finally {
            driver.quit();
        }
    }

    /** The page redraws itself all the time, so an element may be gone before it is used. */
    private static void retry(Runnable step) {
        Patience.eventually()
                .pollInterval(Duration.ofMillis(200))
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(step::run);
    }
}
