package io.bactrian.console;

import io.bactrian.cloud.Tls;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.AbstractConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.jspecify.annotations.Nullable;

/** Where the console listens, and the PEM files that make it HTTPS. Port 0 takes a free one. */
public record Listener(
        String host,
        int port,
        @Nullable Path certificate,
        @Nullable Path key) {
    private static final int HIGHEST_PORT = 65_535;

    public Listener {
        if (port < 0 || port > HIGHEST_PORT) {
            throw Failure.invalid(
                    port + " is not a port.", "Give --console-port a number from 1 to 65535, or 0 for a free port.");
        }
        if ((certificate == null) != (key == null)) {
            throw Failure.missing(
                    "HTTPS needs a certificate and its key.", "Give both --console-cert and --console-key.");
        }
    }

    /** Whether a password would cross a network unencrypted. */
    public boolean isExposed() {
        return certificate == null && !address().isLoopbackAddress();
    }

    /** The address at which this machine reaches the console. */
    String url(int boundPort) {
        String name = address().isAnyLocalAddress() ? "127.0.0.1" : host;
        boolean needsBrackets = name.contains(":") && !name.startsWith("[");
        return (certificate == null ? "http://" : "https://") + (needsBrackets ? "[" + name + "]" : name) + ":"
                + boundPort;
    }

    /** Binds the port. */
    ServerConnector open(Server server) {
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        // The names of Camel's MBeans, which Jolokia takes in the path, hold quotes.
        http.setUriCompliance(UriCompliance.DEFAULT.with("jolokia", UriCompliance.Violation.ILLEGAL_PATH_CHARACTERS));
        SslContextFactory.Server tls = null;
        if (certificate != null && key != null) {
            tls = new SslContextFactory.Server();
            tls.setSslContext(Tls.context(Tls.identity(certificate, key), Tls.trust(null)));
            // Probes and scrapers call by address, which the certificate need not name.
            http.addCustomizer(new SecureRequestCustomizer(false));
        }
        ServerConnector connector = new ServerConnector(
                server, 1, 1, AbstractConnectionFactory.getFactories(tls, new HttpConnectionFactory(http)));
        connector.setHost(address().getHostAddress());
        connector.setPort(port);
        try {
            connector.open();
        } catch (IOException e) {
            throw new Failure(
                    ErrorCode.CannotListen,
                    "The console cannot listen on " + host + ":" + port + ": " + Failure.reason(e) + ".",
                    "Stop what uses that port, or choose another --console-port or --console-host.",
                    e);
        }
        return connector;
    }

    private InetAddress address() {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw Failure.invalid(
                    "The console cannot listen on \"" + host + "\", which is not a known host.",
                    "Give --console-host an address of this machine, or 0.0.0.0 for all of them.");
        }
    }
}
