package io.bactrian.cloud;

import com.aliyun.openservices.log.exception.LogException;
import com.aliyun.openservices.log.http.client.ClientConfiguration;
import com.aliyun.openservices.log.http.comm.DefaultServiceClient;
import com.aliyun.openservices.log.http.comm.ResponseMessage;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Objects;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClientBuilder;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManager;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/**
 * The SDK's transport for one call, changed to check certificates and to reach an address with a port. It is the only
 * class that builds on the SDK's internals. The SDK has no settings for a single call, so each gets a transport of its
 * own over shared connections.
 */
final class SlsTransport extends DefaultServiceClient {
    private static final int MAX_CONNECTIONS = 512;
    private static final long MAX_CONNECT_MILLIS = 10_000;

    private final ServiceAddress address;
    private final SlsConnection.@Nullable BodyReader reader;

    /** The connections to one address. */
    record Pool(ServiceAddress address, PoolingHttpClientConnectionManager connections, CloseableHttpClient client) {
        static Pool of(CloudAccess access, Duration timeout) {
            PoolingHttpClientConnectionManagerBuilder builder = PoolingHttpClientConnectionManagerBuilder.create()
                    .setMaxConnTotal(MAX_CONNECTIONS)
                    .setMaxConnPerRoute(MAX_CONNECTIONS)
                    .setDefaultConnectionConfig(ConnectionConfig.custom()
                            .setSocketTimeout(Timeout.of(timeout))
                            .setValidateAfterInactivity(TimeValue.ofSeconds(1))
                            .build());
            if (access.address().secure()) {
                builder.setTlsSocketStrategy(new DefaultClientTlsStrategy(Tls.context(access.caFile())));
            }
            PoolingHttpClientConnectionManager connections = builder.build();
            HttpClientBuilder client = HttpClientBuilder.create()
                    .setConnectionManager(connections)
                    .disableContentCompression()
                    .disableAutomaticRetries()
                    .disableRedirectHandling();
            // The SDK's own proxy settings fail to log in for a tunnel, and would send the password on through it.
            access.proxy().ifPresent(proxy -> proxy.applyTo(client));
            return new Pool(access.address(), connections, client.build());
        }
    }

    /** The superclass asks for its connections before our fields are set, so they travel in its configuration. */
    private static final class Settings extends ClientConfiguration {
        private final Pool pool;

        Settings(Pool pool, Duration timeout) {
            this.pool = pool;
            setRetryDisabled(true);
            setUseReaper(false);
            setConnectionTimeout((int) Math.min(MAX_CONNECT_MILLIS, timeout.toMillis()));
            setSocketTimeout((int) timeout.toMillis());
        }
    }

    /** With a {@code reader}, the body of a successful reply goes there. */
    SlsTransport(Pool pool, Duration timeout, SlsConnection.@Nullable BodyReader reader) {
        super(new Settings(pool, timeout));
        this.address = pool.address();
        this.reader = reader;
    }

    @Override
    protected PoolingHttpClientConnectionManager createHttpClientConnectionManager() {
        return ((Settings) config).pool.connections();
    }

    @Override
    protected CloseableHttpClient createHttpClient(
            PoolingHttpClientConnectionManager connections, ClientConfiguration settings) {
        return ((Settings) settings).pool.client();
    }

    @Override
    public ResponseMessage sendRequestCore(Request request, String charset) throws IOException, LogException {
        String url = request.getUri();
        int hostStart = url.indexOf("://") + 3;
        int pathStart = url.indexOf('/', hostStart);
        // The project stays in the Host header either way.
        String host = address.isLiteral() ? address.host() : url.substring(hostStart, pathStart);
        request.setUrl(new ServiceAddress(address.secure(), host, address.port()) + url.substring(pathStart));
        ResponseMessage response = super.sendRequestCore(request, charset);
        if (reader != null && response.getStatusCode() == 200) {
            try (InputStream body =
                    Objects.requireNonNullElseGet(response.getContent(), InputStream::nullInputStream)) {
                reader.read(response.getHeaders(), body);
            }
            response.setContent(InputStream.nullInputStream());
        }
        return response;
    }
}
