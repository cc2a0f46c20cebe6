package io.bactrian.cli.watch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.cloud.Tls;
import io.bactrian.console.Announcement;
import io.bactrian.console.JobReport;
import io.bactrian.console.Password;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.management.ObjectName;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** Reads the jobs' figures from a console, and starts their runs. */
final class ConsoleClient {
    private static final int TIMEOUT_MILLIS = 5000;
    private static final int TOO_MANY_LOGINS = 429;
    private static final Pattern ADDRESS =
            Pattern.compile("(?:(https?)://)?([A-Za-z0-9._-]+|\\[[0-9a-fA-F:.]+])(?::(\\d{1,5}))?(?:/|/hawtio.*)?");

    private record Reply(
            @Nullable List<JobReport> jobs, @Nullable List<String> notices) {}

    private final String url;
    private final @Nullable String trusted;
    private final boolean pinned;

    private ConsoleClient(String url, @Nullable String trusted, boolean pinned) {
        this.url = url;
        this.trusted = trusted;
        this.pinned = pinned;
    }

    /** Takes {@code host:port} too, and the address of Hawtio as it was printed. */
    static ConsoleClient at(String address, @Nullable String caFile) {
        Matcher parts = ADDRESS.matcher(address);
        if (!parts.matches() || (parts.group(3) != null && Integer.parseInt(parts.group(3)) > 65_535)) {
            // The text is not repeated, since it may hold a password.
            throw Failure.invalid("That is not a console's address.", "Write it like http://127.0.0.1:8080.");
        }
        String port = parts.group(3) == null ? "" : ":" + parts.group(3);
        return new ConsoleClient(
                requireNonNullElse(parts.group(1), "http") + "://" + parts.group(2) + port, caFile, false);
    }

    /** A console on this machine. It must present the very certificate that it announced, under whatever name. */
    static ConsoleClient of(Announcement console) {
        return new ConsoleClient(console.url(), console.certificate(), true);
    }

    Snapshot read() {
        try (InputStream body = connect("/health/jobs").getInputStream()) {
            Reply reply = Json.MAPPER.readValue(body, Reply.class);
            if (reply != null && reply.jobs() != null) {
                return new Snapshot(
                        url,
                        Instant.now().truncatedTo(ChronoUnit.MILLIS).toString(),
                        reply.jobs(),
                        requireNonNullElse(reply.notices(), List.of()));
            }
            throw notBactrian();
        } catch (JsonProcessingException | FileNotFoundException e) {
            throw notBactrian();
        } catch (IOException e) {
            throw new Failure(
                    ErrorCode.NotRunning,
                    "No console answers at " + url + ": " + Failure.reason(e) + ".",
                    e instanceof SSLException
                            ? "Check that it serves HTTPS under this name, and give its certificate with --ca-file."
                            : "Start `bactrian run`, or `forward` with --console-port. For a process that runs"
                                    + " elsewhere, give its --data-dir or --url.",
                    e);
        }
    }

    String url() {
        return url;
    }

    boolean isOnThisMachine() {
        return pinned || url.matches("https?://(127(\\.\\d+){3}|localhost|\\[::1])(:\\d+)?");
    }

    /** Calls the job's MBean, as the console's own button does. */
    void runNow(String route, Password password) {
        ObjectNode call = Json.object()
                .put("type", "exec")
                .put("mbean", "io.bactrian:type=jobs,name=" + ObjectName.quote(route))
                .put("operation", "runNow");
        try {
            HttpURLConnection connection = connect("/hawtio/jolokia");
            connection.setRequestProperty("Authorization", password.basicAuthorization());
            connection.setRequestProperty("Content-Type", "application/json; charset=UTF-8");
            connection.setDoOutput(true);
            // Streamed, so that Java does not send it again when a reply is lost.
            byte[] body = call.toString().getBytes(UTF_8);
            connection.setFixedLengthStreamingMode(body.length);
            try (OutputStream out = connection.getOutputStream()) {
                out.write(body);
            }
            requireStarted(connection, password);
        } catch (IOException e) {
            throw new Failure(
                    ErrorCode.NotRunning,
                    "The console at " + url + " did not answer: " + Failure.reason(e) + ". The run may have started.",
                    "Look at `bactrian status` before you try again.",
                    e);
        }
    }

    private void requireStarted(HttpURLConnection connection, Password password) throws IOException {
        int status = connection.getResponseCode();
        if (status == HttpURLConnection.HTTP_FORBIDDEN || status == TOO_MANY_LOGINS) {
            throw new Failure(
                    ErrorCode.ConsolePassword,
                    "The console at " + url + " refused the password in " + password.place() + ".",
                    status == TOO_MANY_LOGINS
                            ? "It has had too many failed logins. Try again in a few minutes."
                            : "Set " + Password.VARIABLE + " to its password.");
        }
        try (InputStream body = connection.getInputStream()) {
            JsonNode reply = Json.MAPPER.readTree(body);
            if (reply.path("status").asInt() != HttpURLConnection.HTTP_OK) {
                throw Failure.invalid(
                        reply.path("error").asText().replaceFirst("^[\\w.]+ ?: ", ""),
                        "Only a started route that begins with crontab: can be triggered.");
            }
        }
    }

    private HttpURLConnection connect(String path) throws IOException {
        HttpURLConnection connection =
                (HttpURLConnection) URI.create(url + path).toURL().openConnection(Proxy.NO_PROXY);
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(TIMEOUT_MILLIS);
        connection.setReadTimeout(TIMEOUT_MILLIS);
        if (connection instanceof HttpsURLConnection https) {
            X509TrustManager trust = Tls.trust(trusted);
            https.setSSLSocketFactory(Tls.context(null, trust).getSocketFactory());
            if (pinned) {
                https.setHostnameVerifier((host, session) -> presentsOneOf(trust.getAcceptedIssuers(), session));
            }
        }
        return connection;
    }

    private static boolean presentsOneOf(X509Certificate[] certificates, SSLSession session) {
        try {
            return List.of(certificates).contains(session.getPeerCertificates()[0]);
        } catch (SSLPeerUnverifiedException e) {
            return false;
        }
    }

    private Failure notBactrian() {
        return new Failure(
                ErrorCode.NotRunning,
                "What answers at " + url + " is not a Bactrian console.",
                "Give the right --url.");
    }
}
