package io.bactrian.cli.watch;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.console.Console;
import io.bactrian.console.Listener;
import io.bactrian.console.Password;
import io.bactrian.runtime.RouteRunner;
import io.bactrian.runtime.Setup;
import io.bactrian.runtime.SourceFile;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Patience;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.camel.component.mock.MockEndpoint;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TriggerTest {
    private static final String ODD_ID = "夜间 upload/a!*";
    private static final String ROUTES = """
            - route: {id: "%s", from: {uri: "%s", steps: [{to: "mock:ran"}]}}
            - route: {id: broken, from: {uri: "%2$s", steps: [{throwException: {exceptionType: java.io.IOException, message: x}}]}}
            - route: {id: slow, from: {uri: "%2$s", steps: [{delay: {constant: "1000", asyncDelayed: false}}]}}
            - route: {id: paused, autoStartup: false, from: {uri: "%2$s", steps: [{log: x}]}}
            - route: {id: called, from: {uri: "direct:a", steps: [{log: x}]}}
            """.formatted(ODD_ID, "crontab:a?schedule=0+3+29+2+*");

    @TempDir
    static Path folder;

    private static Cli cli;
    private static RouteRunner runner;
    private static Console console;

    @BeforeAll
    static void start() throws Exception {
        cli = new Cli(folder);
        runner = new RouteRunner(Setup.of("", List.of(new SourceFile("a.yaml", ROUTES)), Map.of()), cli.data());
        console = Console.start(
                runner.context(), cli.data(), new Listener("127.0.0.1", 0, null, null), Password.stored(cli.data()));
        runner.start();
    }

    @AfterAll
    static void stop() {
        runner.close();
        console.close();
    }

    @Test
    void runsAJobOnceAndCanWaitForItsOutcome() {
        MockEndpoint ran = runner.context().getEndpoint("mock:ran", MockEndpoint.class);

        assertThat(cli.run("trigger", ODD_ID).at("/status")).isEqualTo("completed");
        Patience.eventually().until(() -> cli.run("status").out().contains("\"outcome\":\"completed\""));
        Patience.eventually().until(() -> ran.getReceivedCounter() == 1);

        assertThat(cli.run("trigger", ODD_ID, "--wait").at("/data/run/outcome")).isEqualTo("completed");
        assertThat(ran.getReceivedCounter()).isEqualTo(2);
    }

    @Test
    void aWaitFailsWithTheRunOrWhenItsTimeIsUp() {
        Cli.Outcome failed = cli.run("trigger", "broken", "--wait");
        assertThat(failed.exitCode()).isOne();
        assertThat(failed.at("/error/message")).contains("a.yaml:2 failed with IOException");

        assertThat(cli.run("trigger", "slow", "--wait", "--timeout", "1ms").at("/status"))
                .isEqualTo("not_ready");
    }

    @Test
    void saysWhyARouteCannotRun() {
        assertThat(cli.run("trigger", "brokn").at("/error/remedy")).isEqualTo("Did you mean \"broken\"?");
        assertThat(cli.run("trigger", "paused").at("/error/code")).isEqualTo("RouteStopped");
        assertThat(cli.run("trigger", "called").at("/error/message")).contains("has no running schedule");
    }

    @Test
    void needsThePasswordOfThatConsole() {
        Cli elsewhere = new Cli(folder.resolve("elsewhere"));
        assertThat(elsewhere.run("trigger", "broken", "--url", console.url()).at("/error/remedy"))
                .contains(Password.VARIABLE);
        assertThat(elsewhere.data().root()).doesNotExist();

        Cli.Outcome wrong = elsewhere
                .with(Map.of(Password.VARIABLE, "not-this-one"))
                .run("trigger", "broken", "--url", console.url());
        assertThat(wrong.at("/error/code")).isEqualTo("ConsolePassword");
    }
}
