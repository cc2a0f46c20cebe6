package io.bactrian.splunk.http;

import static io.bactrian.testing.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.cloud.CloudFailure;
import io.bactrian.core.Failure;
import io.bactrian.monitor.Diagnosable;
import io.bactrian.monitor.Finding;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.SandboxService;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.splunk.HecConfiguration;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Forwarding;
import io.bactrian.testing.TestCertificate;
import io.bactrian.testing.TunnelProxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Certificates and proxies, on the Splunk side and on the Log Service side. */
class TransportSecurityTest {
    private static final String STOCK_NAME = "SplunkServerDefaultCert";

    @TempDir
    Path folder;

    private Optional<String> sendTo(TestCertificate certificate, boolean needClient, Consumer<HecConfiguration> options)
            throws Exception {
        try (Forwarding rig = new Forwarding(folder, 1);
                HecSandbox secure = new HecSandbox()) {
            secure.startTls(certificate.serverContext(), needClient);
            CamelContext context = rig.context((reader, sender) -> options.accept(sender));
            context.start();
            Exception error = context.createProducerTemplate()
                    .send(
                            "hec:" + secure.url(),
                            exchange -> exchange.getMessage().setBody("x"))
                    .getException();
            assertThat(secure.indexedCount()).isEqualTo(error == null ? 1 : 0);
            return Optional.ofNullable(error)
                    .map(failure -> Failure.from(failure).code());
        }
    }

    private static Consumer<HecConfiguration> trusting(TestCertificate certificate) {
        return options -> options.setCaFile(certificate.certificate().toString());
    }

    @Test
    void splunkMustHaveATrustedCertificate() throws Exception {
        assertThat(sendTo(TestCertificate.loopback(), false, options -> {})).contains(CloudFailure.UNTRUSTED);
        assertThat(sendTo(TestCertificate.loopback(), false, trusting(TestCertificate.loopback())))
                .isEmpty();
    }

    @Test
    void stockCertificateNeedsItsName() throws Exception {
        TestCertificate stock = TestCertificate.named(STOCK_NAME);
        assertThat(sendTo(stock, false, trusting(stock))).contains(CloudFailure.UNTRUSTED);
        assertThat(sendTo(stock, false, trusting(stock).andThen(options -> options.setServerName("other"))))
                .contains(CloudFailure.UNTRUSTED);
        assertThat(sendTo(stock, false, options -> options.setServerName(STOCK_NAME)))
                .contains(CloudFailure.UNTRUSTED);
        assertThat(sendTo(stock, false, trusting(stock).andThen(options -> options.setServerName(STOCK_NAME))))
                .isEmpty();
        assertThat(sendTo(stock, false, options -> options.setInsecure(true))).isEmpty();
    }

    @Test
    void clientCertificateIsPresented() throws Exception {
        TestCertificate both = TestCertificate.loopback();
        assertThat(sendTo(both, true, trusting(both))).contains(CloudFailure.NO_REPLY);
        assertThat(sendTo(both, true, trusting(both).andThen(options -> {
                    options.setClientCertFile(both.certificate().toString());
                    options.setClientKeyFile(both.key().toString());
                })))
                .isEmpty();
    }

    @Test
    void logServiceMustHaveATrustedCertificateForItsName() throws Exception {
        TestCertificate right = TestCertificate.loopback();
        TestCertificate misnamed = TestCertificate.named(STOCK_NAME);
        assertThat(forwardFrom(right).at("/error/code")).isEqualTo(CloudFailure.UNTRUSTED);
        assertThat(forwardFrom(misnamed, "--ca-file", misnamed.certificate().toString())
                        .at("/error/code"))
                .isEqualTo(CloudFailure.UNTRUSTED);
        assertThat(forwardFrom(right, "--ca-file", right.certificate().toString())
                        .at("/data/events_out"))
                .isEqualTo("1000");
    }

    private Cli.Outcome forwardFrom(TestCertificate certificate, String... flags) throws Exception {
        try (Forwarding rig = new Forwarding(folder, 1);
                SlsSandbox secure = new SlsSandbox().seed()) {
            secure.startTls(certificate.serverContext(), false);
            String[] arguments = Stream.concat(Stream.of("forward", "--until-caught-up"), Stream.of(flags))
                    .toArray(String[]::new);
            return new Cli(folder)
                    .with(rig.variables())
                    .with(secure.variables())
                    .run(arguments);
        }
    }

    @Test
    void bothSidesAndTheirChecksTunnelWithALoginThatGoesNoFurther() throws Exception {
        TestCertificate certificate = TestCertificate.loopback();
        try (Forwarding rig = new Forwarding(folder, 1);
                SlsSandbox sls = new SlsSandbox().seed();
                HecSandbox hec = new HecSandbox();
                TunnelProxy proxy = new TunnelProxy()) {
            List<Fault> leaks = new ArrayList<>();
            for (SandboxService service : List.of(sls, hec)) {
                service.startTls(certificate.serverContext(), false);
                leaks.add(service.fault("*")
                        .when(request -> !request.header("proxy-authorization").isEmpty())
                        .delay(Duration.ZERO));
            }
            CamelContext context = rig.start(
                    (reader, sender) -> {
                        reader.setEndpoint(sls.url());
                        reader.setCaFile(certificate.certificate().toString());
                        reader.setProxy(proxy.urlWithLogin());
                        trusting(certificate).accept(sender);
                        sender.setProxy(proxy.urlWithLogin());
                    },
                    Map.of("url", hec.url()));
            eventually().until(() -> hec.distinctCount() == 1000);

            assertThat(proxy.tunnelledPorts()).containsOnly(sls.port(), hec.port());
            assertThat(context.getEndpoints().stream()
                            .filter(Diagnosable.class::isInstance)
                            .flatMap(endpoint -> ((Diagnosable) endpoint).diagnose(false).stream()))
                    .anyMatch(finding -> finding.check().equals("connection"))
                    .noneMatch(Finding::failed);
            assertThat(leaks).allMatch(leak -> leak.hits() == 0);
            context.stop();
        }
    }

    @Test
    void aProxyThatWantsALoginIsNamed() throws Exception {
        try (TunnelProxy proxy = new TunnelProxy()) {
            assertThat(forwardFrom(
                                    TestCertificate.loopback(),
                                    "--proxy",
                                    proxy.urlWithLogin().replaceFirst("//.*@", "//"))
                            .out())
                    .contains("The proxy wants a login");
        }
    }

    @Test
    void bothSidesGoThroughTheirProxy() throws Exception {
        // A plain HTTP proxy gets the whole URL, so each sandbox can stand in for one. The names do not resolve.
        try (Forwarding rig = new Forwarding(folder, 1)) {
            rig.write(0, 1);
            rig.start(
                    (reader, sender) -> {
                        reader.setEndpoint("http://logs.invalid");
                        reader.setProxy(rig.sls.url());
                        sender.setProxy(rig.hec.url());
                    },
                    Map.of("url", "http://splunk.invalid:8088"));
            rig.assertAllArriveOnce();
        }
    }
}
