package io.bactrian.cloud;

import com.aliyun.openservices.log.exception.LogException;
import com.aliyun.openservices.log.http.client.ClientConfiguration;
import com.aliyun.openservices.log.http.comm.DefaultServiceClient;
import com.aliyun.openservices.log.http.comm.ResponseMessage;
import io.bactrian.sandbox.Request;
import java.io.IOException;
import java.io.InputStream;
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

/** The SDK's transport, changed to check certificates and to reach an address with a port. */
final class SlsTransport extends DefaultServiceClient {
    private static final ThreadLocal<SlsConnection.@Nullable BodyReader> BODY_READER = new ThreadLocal<>();

    private final ServiceAddress address;

    /** The superclass makes its connections before our fields are set, so they travel in its configuration. */
    static final class Settings extends ClientConfiguration {
        private final CloudAccess access;

        Settings(CloudAccess access) {
            this.access = access;
        }
    }

    SlsTransport(Settings settings) {
        super(settings);
        this.address = settings.access.address();
    }

    @Override
    protected PoolingHttpClientConnectionManager createHttpClientConnectionManager() {
        CloudAccess access = ((Settings) config).access;
        PoolingHttpClientConnectionManagerBuilder connections = PoolingHttpClientConnectionManagerBuilder.create()
                .setMaxConnTotal(config.getMaxConnections())
                .setMaxConnPerRoute(config.getMaxConnections())
                .setDefaultConnectionConfig(ConnectionConfig.custom()
                        .setSocketTimeout(Timeout.ofMilliseconds(config.getSocketTimeout()))
                        .setValidateAfterInactivity(TimeValue.ofSeconds(1))
                        .build());
        if (access.address().secure()) {
            connections.setTlsSocketStrategy(new DefaultClientTlsStrategy(Tls.context(access.caFile())));
        }
        return connections.build();
    }

    /** The SDK's own proxy settings fail to log in for a tunnel, and would send the password on through it. */
    @Override
    protected CloseableHttpClient createHttpClient(
            PoolingHttpClientConnectionManager connections, ClientConfiguration settings) {
        HttpClientBuilder client = HttpClientBuilder.create()
                .setConnectionManager(connections)
                .disableContentCompression()
                .disableAutomaticRetries()
                .disableRedirectHandling();
        ((Settings) settings).access.proxy().ifPresent(proxy -> proxy.applyTo(client));
        return client.build();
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
        SlsConnection.BodyReader reader = BODY_READER.get();
        if (reader != null && response.getStatusCode() == 200) {
            try (InputStream body =
                    Objects.requireNonNullElseGet(response.getContent(), InputStream::nullInputStream)) {
                reader.read(response.getHeaders(), body);
            }
            response.setContent(InputStream.nullInputStream());
        }
        return response;
    }

    /** Diverts the bodies of this thread's replies, until it is called with null. */
    void readNextBodyWith(SlsConnection.@Nullable BodyReader reader) {
        BODY_READER.set(reader);
    }
}
