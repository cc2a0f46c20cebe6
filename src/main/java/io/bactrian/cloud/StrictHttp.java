package io.bactrian.cloud;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.InetSocketAddress;
import java.net.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.X509TrustManager;
import okhttp3.ConnectionPool;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import org.jspecify.annotations.Nullable;

/** An HTTP client that sends a request once, checks certificates, and uses our choice of proxy alone. */
final class StrictHttp {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);
    private static final String PROXY_LOGIN = "Proxy-Authorization";

    private StrictHttp() {}

    static OkHttpClient client(CloudAccess access, Duration timeout) {
        return client(access.address(), access.caFile(), access.proxy(), timeout);
    }

    static OkHttpClient client(
            ServiceAddress address, @Nullable String caFile, Optional<HttpProxy> proxy, Duration timeout) {
        OkHttpClient.Builder builder = new OkHttpClient.Builder()
                .protocols(List.of(Protocol.HTTP_1_1))
                .retryOnConnectionFailure(false)
                .followRedirects(false)
                // Calls are seconds apart, and a kept connection that went stale would leave a write's fate unknown.
                .connectionPool(new ConnectionPool(0, 1, TimeUnit.SECONDS))
                // OkHttp resends on "Retry-After: 0", whatever it was told about retries.
                .addNetworkInterceptor(chain -> chain.proceed(chain.request())
                        .newBuilder()
                        .removeHeader("Retry-After")
                        .build())
                .connectTimeout(CONNECT_TIMEOUT)
                .readTimeout(timeout)
                .callTimeout(timeout.plus(CONNECT_TIMEOUT))
                .proxy(Proxy.NO_PROXY);
        if (address.secure()) {
            X509TrustManager trust = Tls.trust(caFile);
            builder.sslSocketFactory(Tls.context(null, trust).getSocketFactory(), trust);
        } else {
            // Spares a command the loading of Java's trust store.
            builder.connectionSpecs(List.of(okhttp3.ConnectionSpec.CLEARTEXT));
        }
        proxy.ifPresent(chosen -> goThrough(chosen, builder));
        return builder.build();
    }

    private static void goThrough(HttpProxy proxy, OkHttpClient.Builder builder) {
        builder.proxy(new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved(proxy.host(), proxy.port())));
        if (proxy.user() != null) {
            String login = okhttp3.Credentials.basic(proxy.user(), requireNonNullElse(proxy.password(), ""), UTF_8);
            builder.proxyAuthenticator((route, challenge) -> challenge.request().header(PROXY_LOGIN) != null
                    ? null
                    : challenge
                            .request()
                            .newBuilder()
                            .header(PROXY_LOGIN, login)
                            .build());
        }
    }
}
