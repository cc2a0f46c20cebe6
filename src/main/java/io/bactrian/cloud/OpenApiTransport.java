package io.bactrian.cloud;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.aliyun.tea.okhttp.ClientHelper;
import com.aliyun.teautil.models.RuntimeOptions;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.net.ssl.X509TrustManager;
import okhttp3.ConnectionPool;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import org.jspecify.annotations.Nullable;

/**
 * Makes the SDK send through an HTTP client of ours. Its own are shared by host whatever their CA file, follow
 * redirects, repeat a write after a 503 and obey the JVM's proxy properties.
 */
final class OpenApiTransport {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);
    private static final String PROXY_LOGIN = "Proxy-Authorization";

    /** One use of the SDK, which must be given these options. */
    interface Call {
        Map<String, ?> with(RuntimeOptions options) throws Exception;
    }

    /** A call that failed before there was a connection to send it on. */
    static final class NeverSent extends CloudFailure {
        private static final long serialVersionUID = 1L;

        NeverSent(CloudFailure failure) {
            super(failure.code(), failure.getMessage(), failure.remedy(), 0, null);
        }
    }

    private final CloudAccess access;
    private final Duration timeout;
    private @Nullable OkHttpClient http;

    OpenApiTransport(CloudAccess access, Duration timeout) {
        this.access = access;
        this.timeout = timeout;
    }

    Map<String, ?> send(Call call) {
        // The SDK looks its client up by host, port and proxy. The made-up proxy is no URL, so an SDK that looked
        // elsewhere would fail instead of sending unchecked.
        String label = "bactrian-" + UUID.randomUUID();
        String key = access.address().host() + ":" + access.address().port() + ":" + label;
        AtomicBoolean connected = new AtomicBoolean();
        ClientHelper.clients.put(
                key,
                http().newBuilder()
                        .addNetworkInterceptor(chain -> {
                            connected.set(true);
                            return chain.proceed(chain.request());
                        })
                        .build());
        try {
            return call.with(
                    new RuntimeOptions().setAutoretry(false).setIgnoreSSL(null).setHttpProxy(label));
        } catch (Exception e) {
            CloudFailure failure = CloudFailure.noReply(access.address(), e);
            throw connected.get() ? failure : new NeverSent(failure);
        } finally {
            ClientHelper.clients.remove(key);
        }
    }

    private synchronized OkHttpClient http() {
        if (http == null) {
            http = build();
        }
        return http;
    }

    private OkHttpClient build() {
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
        if (access.address().secure()) {
            X509TrustManager trust = Tls.trust(access.caFile());
            builder.sslSocketFactory(Tls.context(null, trust).getSocketFactory(), trust);
        } else {
            // Spares a command the loading of Java's trust store.
            builder.connectionSpecs(List.of(okhttp3.ConnectionSpec.CLEARTEXT));
        }
        access.proxy().ifPresent(proxy -> goThrough(proxy, builder));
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
