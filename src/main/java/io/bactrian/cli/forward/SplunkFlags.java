package io.bactrian.cli.forward;

import io.bactrian.cli.CloudFlags;
import io.bactrian.splunk.HecConfiguration;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a command reaches Splunk. The token comes only from the environment. */
final class SplunkFlags {
    @Option(
            names = "--hec-url",
            paramLabel = "URL",
            description = "The collector; several with commas, for failover. Default: SPLUNK_HEC_URL.")
    private @Nullable String url;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "How long a request to Splunk may take. Default: 120s.")
    private @Nullable Duration timeout;

    @Option(names = "--gzip", description = "Compress requests.")
    private boolean gzip;

    @Option(names = "--ack", description = "Wait until Splunk confirms indexing.")
    private boolean ack;

    @Option(
            names = "--ack-timeout",
            paramLabel = "TIME",
            description = "Send again what is unconfirmed after this. Default: 5m.")
    private @Nullable Duration ackTimeout;

    @Option(
            names = "--hec-ca-file",
            paramLabel = "FILE",
            description = "PEM file of the authorities to trust for Splunk.")
    private @Nullable String caFile;

    @Option(
            names = "--hec-server-name",
            paramLabel = "NAME",
            description = "The name to expect on Splunk's certificate.")
    private @Nullable String serverName;

    @Option(names = "--hec-insecure", description = "Do not check Splunk's certificate.")
    private boolean insecure;

    @Option(names = "--hec-client-cert", paramLabel = "FILE", description = "PEM file of a client certificate.")
    private @Nullable String clientCertFile;

    @Option(names = "--hec-client-key", paramLabel = "FILE", description = "PEM file of its key.")
    private @Nullable String clientKeyFile;

    @Option(
            names = "--hec-proxy",
            paramLabel = "URL",
            description = "HTTP proxy for Splunk, or none. Default: HTTPS_PROXY.")
    private @Nullable String proxy;

    String url(Settings settings) {
        return settings.required(url, "--hec-url", "SPLUNK_HEC_URL");
    }

    HecConfiguration configuration(Settings settings) {
        HecConfiguration options = new HecConfiguration();
        options.setToken(settings.secret("SPLUNK_HEC_TOKEN"));
        Optional.ofNullable(timeout).map(Duration::toMillis).ifPresent(options::setTimeout);
        Optional.ofNullable(ackTimeout).map(Duration::toMillis).ifPresent(options::setAckTimeout);
        options.setGzip(gzip);
        options.setAck(ack);
        options.setCaFile(caFile);
        options.setServerName(serverName);
        options.setInsecure(insecure);
        options.setClientCertFile(clientCertFile);
        options.setClientKeyFile(clientKeyFile);
        options.setProxy(CloudFlags.withoutPassword(proxy));
        return options;
    }
}
