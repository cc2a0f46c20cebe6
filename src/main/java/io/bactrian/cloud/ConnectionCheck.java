package io.bactrian.cloud;

import io.bactrian.core.Durations;
import io.bactrian.core.Failure;
import io.bactrian.monitor.Finding;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import javax.net.ssl.HttpsURLConnection;

/** One unsigned request, which shows that a service answers, that its certificate holds, and what time it has. */
final class ConnectionCheck {
    private static final Duration REFUSED_SKEW = Duration.ofMinutes(15);
    private static final int TIMEOUT_MILLIS = 10_000;

    private ConnectionCheck() {}

    static List<Finding> run(CloudAccess access) {
        AtomicLong serviceTime = new AtomicLong();
        Finding connection = Finding.of("connection", () -> {
            serviceTime.set(askForTime(access));
            return access.address() + (access.address().secure() ? ", certificate checked" : ", without TLS");
        });
        if (serviceTime.get() == 0) {
            return List.of(connection);
        }
        Duration skew = Duration.ofSeconds(Math.abs(System.currentTimeMillis() - serviceTime.get()) / 1000);
        return List.of(connection, Finding.of("clock", () -> describe(skew)));
    }

    private static String describe(Duration skew) {
        String detail = "This machine's clock is " + Durations.format(skew) + " from the service's.";
        if (skew.compareTo(REFUSED_SKEW) >= 0) {
            throw new Failure("RequestTimeTooSkewed", detail, "Set the clock, by NTP: requests fail from 15 minutes.");
        }
        return detail;
    }

    private static long askForTime(CloudAccess access) {
        Proxy proxy = access.proxy()
                .map(via -> new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved(via.host(), via.port())))
                .orElse(Proxy.NO_PROXY);
        try {
            HttpURLConnection connection = (HttpURLConnection)
                    URI.create(access.address() + "/").toURL().openConnection(proxy);
            if (connection instanceof HttpsURLConnection secure) {
                secure.setSSLSocketFactory(Tls.context(access.caFile()).getSocketFactory());
            }
            connection.setInstanceFollowRedirects(false);
            connection.setConnectTimeout(TIMEOUT_MILLIS);
            connection.setReadTimeout(TIMEOUT_MILLIS);
            try {
                connection.getResponseCode();
                return connection.getDate();
            } finally {
                connection.disconnect();
            }
        } catch (IOException e) {
            throw CloudFailure.noReply(access.address(), e);
        }
    }
}
