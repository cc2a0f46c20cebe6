package io.bactrian.splunk;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.bactrian.cloud.CloudFailure;
import io.bactrian.cloud.HttpProxy;
import io.bactrian.cloud.ServiceAddress;
import io.bactrian.cloud.Tls;
import io.bactrian.core.Durations;
import io.bactrian.core.Failure;
import io.bactrian.logs.Delivery;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Producer;
import org.apache.camel.component.http.HttpComponent;
import org.apache.camel.component.http.HttpEndpoint;
import org.apache.camel.http.common.HttpMethods;
import org.apache.camel.support.DefaultExchange;
import org.apache.camel.support.service.ServiceHelper;
import org.apache.hc.client5.http.classic.ExecChain;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.HttpClientBuilder;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManager;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.concurrent.Cancellable;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/** Requests to one collector through camel-http, with no retry or redirect of its own, and a deadline for each. */
final class HecHttp implements AutoCloseable {
    private static final int MAX_CONNECTIONS = 256;
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);
    private static final ThreadLocal<Call> CURRENT = new ThreadLocal<>();

    /** A request under way. A blocked socket ignores interrupts, and a write has no timeout, so it must be cancelled. */
    private static final class Call implements Runnable {
        private final CompletableFuture<Cancellable> request = new CompletableFuture<>();
        private List<String> cookies = List.of();
        private volatile boolean cancelled;

        @Override
        public void run() {
            cancelled = true;
            var unused = request.thenAccept(Cancellable::cancel);
        }
    }

    private final CamelContext context;
    private final URI base;
    private final ScheduledExecutorService timer;
    private final PoolingHttpClientConnectionManager connections;
    private final HttpEndpoint endpoint;
    private final Producer producer;

    HecHttp(CamelContext context, URI base, HecConfiguration options, ScheduledExecutorService timer) {
        this.context = context;
        this.base = base;
        this.timer = timer;
        ServiceAddress address = ServiceAddress.of(base);
        PoolingHttpClientConnectionManagerBuilder pool = PoolingHttpClientConnectionManagerBuilder.create()
                .setMaxConnTotal(MAX_CONNECTIONS)
                .setMaxConnPerRoute(MAX_CONNECTIONS)
                .setDefaultConnectionConfig(ConnectionConfig.custom()
                        .setConnectTimeout(Timeout.of(CONNECT_TIMEOUT))
                        .setSocketTimeout(Timeout.ofMilliseconds(2 * options.getTimeout()))
                        .setValidateAfterInactivity(TimeValue.ofSeconds(1))
                        .build());
        connections = (address.secure() ? pool.setTlsSocketStrategy(HecTls.of(options)) : pool).build();
        HttpClientBuilder client = HttpClientBuilder.create()
                .disableAutomaticRetries()
                .disableRedirectHandling()
                .disableCookieManagement()
                .disableContentCompression()
                .disableConnectionState()
                .addExecInterceptorFirst("bactrian", HecHttp::observe);
        HttpProxy.choose(options.getProxy(), address).ifPresent(proxy -> proxy.applyTo(client));
        // A component of our own, so that a user's settings for http: cannot loosen this connection.
        HttpComponent component = new HttpComponent();
        component.setCamelContext(context);
        component.setCookieManagementDisabled(true);
        endpoint = new HttpEndpoint(base.toString(), component, base, client, connections, null);
        endpoint.setThrowExceptionOnFailure(false);
        endpoint.setCopyHeaders(false);
        endpoint.setUserAgent("bactrian");
        try {
            producer = endpoint.createProducer();
        } catch (Exception e) {
            throw Failure.from(e);
        }
        ServiceHelper.startService(endpoint, producer);
    }

    private static ClassicHttpResponse observe(ClassicHttpRequest request, ExecChain.Scope scope, ExecChain chain)
            throws IOException, HttpException {
        Call call = requireNonNull(CURRENT.get());
        call.request.complete((Cancellable) scope.originalRequest);
        ClassicHttpResponse response = chain.proceed(request, scope);
        call.cookies = Arrays.stream(response.getHeaders("Set-Cookie"))
                .map(Header::getValue)
                .toList();
        return response;
    }

    /**
     * Sends one request, a GET if there is no body.
     *
     * @param delivery which may call the request off
     * @throws Failure if no reply came
     */
    HecReply send(
            String path,
            Map<String, String> headers,
            @Nullable HttpEntity body,
            Duration timeout,
            Optional<Delivery> delivery) {
        Exchange exchange = new DefaultExchange(context);
        Message message = exchange.getMessage();
        message.getHeaders().putAll(headers);
        message.setHeader(Exchange.HTTP_METHOD, body == null ? HttpMethods.GET : HttpMethods.POST);
        message.setHeader(Exchange.HTTP_PATH, path);
        message.setBody(body);
        Call call = new Call();
        CURRENT.set(call);
        Future<?> deadline = timer.schedule(call, timeout.toMillis(), TimeUnit.MILLISECONDS);
        delivery.ifPresent(owner -> owner.addAbort(call));
        try {
            producer.process(exchange);
            Message reply = exchange.getMessage();
            return HecReply.parse(
                    reply.getHeader(Exchange.HTTP_RESPONSE_CODE, int.class),
                    requireNonNullElse(reply.getBody(String.class), ""),
                    reply.getHeader("Retry-After", String.class),
                    call.cookies);
        } catch (Exception e) {
            throw noReply(e, call.cancelled ? "nothing came within " + Durations.format(timeout) : Failure.reason(e));
        } finally {
            deadline.cancel(false);
            delivery.ifPresent(owner -> owner.removeAbort(call));
            CURRENT.remove();
        }
    }

    private Failure noReply(Exception cause, String reason) {
        if (Tls.isRefusedCertificate(cause)) {
            return new Failure(
                    CloudFailure.UNTRUSTED,
                    "The certificate of Splunk at " + base + " was refused: " + reason + ".",
                    "Name its authority with caFile (--hec-ca-file), and a name on it with serverName (--hec-server-name);"
                            + " Splunk's stock certificate has SplunkServerDefaultCert.");
        }
        return new Failure(
                CloudFailure.NO_REPLY,
                "No reply from Splunk at " + base + ": " + reason + ".",
                "Check that it is up, and the URL's scheme and port.");
    }

    @Override
    public void close() {
        connections.close(CloseMode.IMMEDIATE);
        ServiceHelper.stopService(producer, endpoint);
    }
}
