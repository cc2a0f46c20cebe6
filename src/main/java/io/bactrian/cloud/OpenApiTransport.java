package io.bactrian.cloud;

import com.aliyun.tea.okhttp.ClientHelper;
import com.aliyun.teautil.models.RuntimeOptions;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;

/**
 * Makes the SDK send through an HTTP client of ours. Its own are shared by host whatever their CA file, follow
 * redirects, repeat a write after a 503 and obey the JVM's proxy properties.
 */
final class OpenApiTransport {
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
            http = StrictHttp.client(access, timeout);
        }
        return http;
    }
}
