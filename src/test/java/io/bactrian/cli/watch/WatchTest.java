package io.bactrian.cli.watch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import io.bactrian.cli.Invocation;
import io.bactrian.console.Announcement;
import io.bactrian.console.Listener;
import io.bactrian.console.Password;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.files.FolderLock;
import io.bactrian.monitor.Figure;
import io.bactrian.monitor.JobBoard;
import io.bactrian.runtime.Contexts;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Launched;
import io.bactrian.testing.Patience;
import io.bactrian.testing.Ports;
import io.bactrian.testing.Programs;
import io.bactrian.testing.TestCertificate;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The console's flags, and `status` against the console that they start. */
class WatchTest {
    private static final Figure EVENTS_IN = Figure.counter("events_in", "Events read.");

    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private final Map<String, String> environment = new HashMap<>();
    private final Invocation invocation =
            new Invocation(environment, System.out, new PrintStream(printed, true, UTF_8), false);

    @TempDir
    Path folder;

    private Cli cli;
    private CamelContext context;

    @BeforeEach
    void prepare() {
        cli = new Cli(folder);
        context = Contexts.bare(cli.data());
    }

    @AfterEach
    void stop() {
        context.stop();
    }

    @Test
    void statusFindsTheProcessOnItsDataFolderOrByAddress() throws Exception {
        try (ConsoleFlags.Handle console = serve("--console-port", "0")) {
            String url = console.url().orElseThrow();
            context.createProducerTemplate().sendBody("direct:audit", "one");

            Cli.Outcome found = cli.run("status");

            assertThat(found.exitCode()).isZero();
            assertThat(found.at("/data/processes/0/url")).isEqualTo(url);
            assertThat(found.at("/data/processes/0/jobs/0/exchanges_completed")).isEqualTo("1");
            assertThat(found.at("/data/processes/0/jobs/0/figures/0/value")).isEqualTo("42.0");
            assertThat(cli.run("status", "--url", url + "/hawtio", "--output", "table")
                            .out())
                    .containsPattern("audit +route +started +1 +0")
                    .contains("events in  42");
        }
        assertThat(Announcement.running(cli.data())).isEmpty();
    }

    @Test
    void statusAsksTheDefaultPortWhenNoProcessRunsOnItsDataFolder() throws Exception {
        // Unless the port is this test's own, `status` would call a stranger.
        FolderLock turn = Ports.turnAtDefaultPort();
        try (turn;
                ConsoleFlags.Handle console = flags().startOnFreePortIfBusy(context, cli.data(), invocation)) {
            if (!console.url().orElseThrow().endsWith(":8080")) {
                Programs.skip("port 8080 is taken");
            }

            Cli.Outcome outcome = new Cli(folder.resolve("elsewhere")).run("status");

            assertThat(outcome.exitCode()).isZero();
            assertThat(outcome.at("/data/processes/0/url")).isEqualTo("http://127.0.0.1:8080");
        }
    }

    @Test
    void aWatchRefreshesAndEndsCleanlyOnASignal() throws Exception {
        try (ConsoleFlags.Handle console = serve("--console-port", "0");
                Launched watch = cli.launch(
                        "status",
                        "--watch",
                        "--interval",
                        "100ms",
                        "--url",
                        console.url().orElseThrow())) {
            Patience.eventually().until(() -> watch.out().contains("42.0"));
            JobBoard.of(context).job("audit").add(EVENTS_IN, 1);
            Patience.eventually().until(() -> watch.out().contains("43.0"));

            Cli.Outcome outcome = watch.terminate();

            assertThat(outcome.exitCode()).isZero();
            assertThat(outcome.out().lines())
                    .allMatch(line -> Json.parse(line).path("success").asBoolean());
        }
    }

    @Test
    void statusSaysWhenSomethingElseAnswers() throws Exception {
        HttpServer other = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        other.start();
        try {
            Cli.Outcome outcome = cli.run(
                    "status",
                    "--console-port",
                    Integer.toString(other.getAddress().getPort()));

            assertThat(outcome.exitCode()).isOne();
            assertThat(outcome.at("/error/message")).contains("is not a Bactrian console");
        } finally {
            other.stop(0);
        }
        assertThat(cli.run("status", "--url", "http://admin:hunter22@host").out())
                .contains("not a console's address")
                .doesNotContain("hunter22");
    }

    @Test
    void overHttpsTheCertificateIsChecked() throws Exception {
        TestCertificate own = TestCertificate.loopback();
        try (ConsoleFlags.Handle console = serveHttps(own)) {
            String url = console.url().orElseThrow();

            assertThat(url).startsWith("https://127.0.0.1:");
            assertThat(cli.run(
                                    "status",
                                    "--url",
                                    url,
                                    "--ca-file",
                                    own.certificate().toString())
                            .exitCode())
                    .isZero();
            assertThat(cli.run("status", "--url", url).at("/error/remedy")).contains("--ca-file");
        }
    }

    @Test
    void aLocalConsoleIsKnownByItsCertificateWhateverNameThatHas() throws Exception {
        TestCertificate own = TestCertificate.named("console.example");
        try (ConsoleFlags.Handle console = serveHttps(own)) {
            assertThat(cli.run("status").exitCode()).isZero();
            assertThat(cli.run(
                                    "status",
                                    "--url",
                                    console.url().orElseThrow(),
                                    "--ca-file",
                                    own.certificate().toString())
                            .exitCode())
                    .isOne();
        }
    }

    @Test
    void aGeneratedPasswordIsPrivateKeptAndNeverPrinted() throws Exception {
        Path file = cli.data().state().resolve("console-password");
        serve("--console-port", "0").close();
        String password = Files.readString(file).strip();

        Password.stored(cli.data());

        assertThat(file).content().isEqualTo(password + "\n").hasSizeGreaterThan(32);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        assertThat(printed.toString(UTF_8)).contains(file.toString()).doesNotContain(password, "Warning");
    }

    @Test
    void aPasswordFromTheEnvironmentIsNotStored() throws Exception {
        environment.put("BACTRIAN_CONSOLE_PASSWORD", "from-the-environment");

        serve("--console-port", "0").close();

        assertThat(cli.data().state().resolve("console-password")).doesNotExist();
        assertThat(printed.toString(UTF_8)).contains("the password is in BACTRIAN_CONSOLE_PASSWORD");
    }

    @Test
    void aBusyPortIsNamed() throws Exception {
        try (ServerSocket busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            ConsoleFlags flags = flags("--console-port", Integer.toString(busy.getLocalPort()));

            assertThatThrownBy(() -> flags.startOnFreePortIfBusy(context, cli.data(), invocation))
                    .isInstanceOf(Failure.class)
                    .hasMessageContaining("cannot listen on 127.0.0.1:" + busy.getLocalPort());
        }
    }

    @Test
    void badFlagsAreRefused() {
        assertThatThrownBy(() -> serve("--console-port", "70000")).hasMessage("70000 is not a port.");
        assertThatThrownBy(() -> serve("--console-cert", "a.pem")).hasMessageContaining("certificate and its key");
        assertThatThrownBy(() -> serve("--console-host", "nowhere.invalid")).hasMessageContaining("not a known host");
    }

    @Test
    void onlyPlainHttpBeyondLoopbackIsExposed() {
        Path pem = Path.of("any.pem");

        assertThat(new Listener("0.0.0.0", 0, null, null).isExposed()).isTrue();
        assertThat(new Listener("0.0.0.0", 0, pem, pem).isExposed()).isFalse();
        assertThat(new Listener("localhost", 0, null, null).isExposed()).isFalse();
    }

    @Test
    void nothingIsServedUnlessAsked() {
        assertThat(flags().startIfAsked(context, cli.data(), invocation).url()).isEmpty();
        assertThat(flags("--no-console").start(context, cli.data(), invocation).url())
                .isEmpty();
    }

    @Test
    void aForwarderWithoutAConsoleFlagLoadsNoneOfItsLibraries() throws Exception {
        try (SlsSandbox sls = new SlsSandbox().seed();
                HecSandbox hec = new HecSandbox()) {
            sls.start(0);
            hec.start(0);
            cli.with(sls.variables()).with(hec.variables()).with(Map.of("JAVA_OPTS", "-Xlog:class+load:classes.txt"));
            try (Launched forward = cli.launch("forward", "--until-caught-up")) {
                assertThat(forward.finish().exitCode()).as(forward.out()).isZero();
            }
        }

        assertThat(Files.readAllLines(folder.resolve("classes.txt")))
                .anyMatch(line -> line.contains("ConsoleFlags"))
                .noneMatch(line -> line.matches(".* (org.eclipse.jetty|io.micrometer|org.jolokia)\\..*"));
    }

    private ConsoleFlags.Handle serveHttps(TestCertificate own) throws Exception {
        return serve("--console-port=0", "--console-cert=" + own.certificate(), "--console-key=" + own.key());
    }

    private ConsoleFlags.Handle serve(String... arguments) throws Exception {
        ConsoleFlags.Handle console = flags(arguments).startIfAsked(context, cli.data(), invocation);
        RouteBuilder.addRoutes(
                context, routes -> routes.from("direct:audit").routeId("audit").log("seen"));
        context.start();
        JobBoard.of(context).job("audit").add(EVENTS_IN, 42);
        return console;
    }

    private static ConsoleFlags flags(String... arguments) {
        return CommandLine.populateCommand(new ConsoleFlags(), arguments);
    }
}
