package io.bactrian.sandbox;

import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One service on a loopback port. It counts its calls and takes scripted faults. */
public abstract class SandboxService implements AutoCloseable {
    /** The one key that every service accepts at first. It opens nothing outside the sandbox. */
    public static final String ACCESS_KEY = "sandbox-access-key";

    public static final String SECRET_KEY = "sandbox-secret-key";

    private static final Logger LOG = LoggerFactory.getLogger(SandboxService.class);
    private static final int BACKLOG = 1024;

    static {
        System.setProperty("sun.net.httpserver.nodelay", "true");
        System.setProperty("sun.net.httpserver.maxIdleConnections", String.valueOf(BACKLOG));
    }

    private final List<Fault> faults = new CopyOnWriteArrayList<>();
    private final Map<String, Long> calls = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "sandbox");
        thread.setDaemon(true);
        return thread;
    });
    private @Nullable HttpServer server;

    /** The name that a request goes by in faults and counts, such as {@code PullLogs}. */
    protected abstract String action(Request request);

    /** Checks the signature and answers, or throws a {@link Refusal}. */
    protected abstract Reply handle(String action, Request request);

    /** A refusal in this service's wire form. */
    protected abstract Reply error(Request request, Refusal refusal);

    /** The environment variables that point Bactrian at this service. */
    public abstract Map<String, String> variables();

    /** Serves HTTP; port 0 takes a free one. */
    public final void start(int port) throws IOException {
        serve(HttpServer.create(new InetSocketAddress("127.0.0.1", port), BACKLOG));
    }

    /** Serves HTTPS on a free port. */
    public final void startTls(SSLContext tls, boolean needClientCertificate) throws IOException {
        HttpsServer secure = HttpsServer.create(new InetSocketAddress("127.0.0.1", 0), BACKLOG);
        secure.setHttpsConfigurator(new HttpsConfigurator(tls) {
            @Override
            public void configure(HttpsParameters connection) {
                SSLParameters parameters = tls.getDefaultSSLParameters();
                parameters.setNeedClientAuth(needClientCertificate);
                connection.setSSLParameters(parameters);
            }
        });
        serve(secure);
    }

    private void serve(HttpServer created) {
        created.setExecutor(threads);
        created.createContext("/", this::answer);
        created.start();
        server = created;
    }

    public final int port() {
        return requireNonNull(server, "not started").getAddress().getPort();
    }

    public final String url() {
        return (server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:" + port();
    }

    /** Begins a fault for one action, or for all with {@code *}. The oldest fault that matches a request wins. */
    public final Fault fault(String action) {
        Fault fault = new Fault(action);
        faults.removeIf(Fault::isLifted);
        faults.add(fault);
        return fault;
    }

    /** How many requests for an action have arrived, refused ones too. */
    public final long calls(String action) {
        return calls.getOrDefault(action, 0L);
    }

    public final long calls() {
        return calls.values().stream().mapToLong(Long::longValue).sum();
    }

    private void answer(HttpExchange exchange) throws IOException {
        Request request = new Request(exchange);
        Reply reply;
        try {
            reply = replyTo(request);
        } catch (InterruptedException | UncheckedIOException e) {
            reply = null;
        } catch (RuntimeException e) {
            // Closing interrupts the requests that are under way.
            if (!threads.isShutdown()) {
                LOG.error("The sandbox failed on {} {}", request.method(), request.rawPath(), e);
            }
            reply = error(request, new Refusal(500, "InternalServerError", e.toString()));
        }
        if (reply == null) {
            // The server closes the connection of a handler that throws.
            throw new IOException("Connection dropped");
        }
        if (!reply.isEarly()) {
            exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
        }
        reply.headers().forEach(exchange.getResponseHeaders()::set);
        boolean bodiless = reply.body().length == 0 || request.method().equals("HEAD");
        exchange.sendResponseHeaders(reply.status(), bodiless ? -1 : reply.body().length);
        if (!bodiless) {
            exchange.getResponseBody().write(reply.body());
        }
        exchange.close();
    }

    private @Nullable Reply replyTo(Request request) throws InterruptedException {
        try {
            String action = action(request);
            calls.merge(action, 1L, Long::sum);
            for (Fault fault : faults) {
                Optional<Fault.Effect> effect = fault.claim(action, request);
                if (effect.isPresent()) {
                    return effect.get().apply(request, () -> handleOrRefuse(action, request));
                }
            }
            return handle(action, request);
        } catch (Refusal refusal) {
            return error(request, refusal);
        }
    }

    private Reply handleOrRefuse(String action, Request request) {
        try {
            return handle(action, request);
        } catch (Refusal refusal) {
            return error(request, refusal);
        }
    }

    @Override
    public void close() {
        if (server != null) {
            server.stop(0);
        }
        threads.shutdownNow();
    }
}
