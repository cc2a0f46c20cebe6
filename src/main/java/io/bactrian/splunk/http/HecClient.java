package io.bactrian.splunk.http;

import io.bactrian.core.Backoff;
import io.bactrian.core.Json;
import io.bactrian.logs.Delivery;
import io.bactrian.splunk.HecConfiguration;
import java.net.URI;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ScheduledExecutorService;
import org.apache.camel.CamelContext;

/** One HEC URL: its three calls, and the pause that it has asked for. */
public final class HecClient implements AutoCloseable {
    private static final String EVENTS = "/services/collector/event";
    private static final Duration PROBE_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);

    private final URI base;
    private final HecHttp http;
    private final HecToken token;
    private final Duration timeout;
    private final boolean gzip;
    private volatile long notBefore = System.nanoTime();

    public HecClient(
            CamelContext context, URI base, HecToken token, HecConfiguration options, ScheduledExecutorService timer) {
        this.base = base;
        this.token = token;
        http = new HecHttp(context, base, options, timer);
        timeout = Duration.ofMillis(options.getTimeout());
        gzip = options.isGzip();
    }

    /** The header of an acknowledgement channel that has never been used. */
    public static Map<String, String> newChannel() {
        return Map.of("X-Splunk-Request-Channel", UUID.randomUUID().toString());
    }

    public HecReply postEvents(Payload events, Map<String, String> headers, Optional<Delivery> delivery) {
        HecReply reply = post(EVENTS, headers, gzip ? events.gzipped() : events, timeout, delivery);
        pauseFor(reply.retryAfter());
        return reply;
    }

    public HecReply postNothing(Map<String, String> headers) {
        return post(EVENTS, headers, Payload.of(""), PROBE_TIMEOUT, Optional.empty());
    }

    public HecReply pollAcks(Collection<Long> ids, Map<String, String> headers) {
        Payload body = Payload.of(Json.write(Map.of("acks", ids)));
        return post("/services/collector/ack", headers, body, timeout, Optional.empty());
    }

    public HecReply health() {
        return http.send("/services/collector/health", Map.of(), null, PROBE_TIMEOUT, Optional.empty());
    }

    private HecReply post(
            String path, Map<String, String> headers, Payload body, Duration limit, Optional<Delivery> delivery) {
        Map<String, String> all = new HashMap<>(headers);
        String used = token.value();
        all.put("Authorization", "Splunk " + used);
        HecReply reply = http.send(path, all, body, limit, delivery);
        String latest = HecCodes.isTokenRefusal(reply) ? token.latest() : used;
        if (latest.equals(used)) {
            return reply;
        }
        // Nothing was indexed, and to fail a poll would cost every event that waits for its confirmation.
        all.put("Authorization", "Splunk " + latest);
        return http.send(path, all, body, limit, delivery);
    }

    public void pauseFor(Duration asked) {
        long until = System.nanoTime() + (asked.compareTo(LONGEST_PAUSE) > 0 ? LONGEST_PAUSE : asked).toNanos();
        if (until - notBefore > 0) {
            notBefore = until;
        }
    }

    public void awaitEndOfPause() {
        Backoff.pause(Duration.ofNanos(notBefore - System.nanoTime()));
    }

    @Override
    public void close() {
        http.close();
    }

    @Override
    public String toString() {
        return base.toString();
    }
}
