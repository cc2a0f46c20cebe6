package io.bactrian.splunk;

import io.bactrian.core.Backoff;
import io.bactrian.core.Json;
import io.bactrian.logs.Delivery;
import java.net.URI;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Function;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;

/** One HEC URL: its three calls, and the pause that it has asked for. */
final class Collector implements AutoCloseable {
    private static final String EVENTS = "/services/collector/event";
    private static final Duration PROBE_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration SLOW_DOWN = Duration.ofMillis(500);
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);

    /** A reply, and where acknowledgement is on and the reply had an id, the promise that its events get indexed. */
    record Posted(HecReply reply, Optional<CompletableFuture<Void>> receipt) {}

    private final URI base;
    private final HecHttp http;
    private final String authorization;
    private final Duration timeout;
    private final boolean gzip;
    private final @Nullable Acks acks;
    private volatile long notBefore = System.nanoTime();

    Collector(CamelContext context, URI base, String token, HecConfiguration options, ScheduledExecutorService timer) {
        this.base = base;
        http = new HecHttp(context, base, options, timer);
        authorization = "Splunk " + token;
        timeout = Duration.ofMillis(options.getTimeout());
        gzip = options.isGzip();
        acks = options.isAck() ? new Acks(this, options, timer) : null;
    }

    Posted post(Payload events, Optional<Delivery> delivery) {
        Backoff.pause(Duration.ofNanos(notBefore - System.nanoTime()));
        Function<Map<String, String>, HecReply> send = headers -> {
            HecReply reply =
                    http.send(EVENTS, authorized(headers), gzip ? events.gzipped() : events.plain(), timeout, delivery);
            pause(reply.retryAfter());
            return reply;
        };
        return acks == null ? new Posted(send.apply(Map.of()), Optional.empty()) : acks.post(send);
    }

    /** The failure of a reply that took events but promised no confirmation, if one was wanted. */
    void requireReceipt(Posted posted) {
        if (acks != null && posted.receipt().isEmpty()) {
            acks.doubt();
            throw HecCodes.acksOff(toString(), posted.reply());
        }
    }

    boolean wantsReceipts() {
        return acks != null;
    }

    HecReply pollAcks(Collection<Long> ids, Map<String, String> headers) {
        return http.send(
                "/services/collector/ack",
                authorized(headers),
                Payload.of(Json.write(Map.of("acks", ids))).plain(),
                timeout,
                Optional.empty());
    }

    HecReply health() {
        return http.send("/services/collector/health", Map.of(), null, PROBE_TIMEOUT, Optional.empty());
    }

    HecReply postNothing(boolean withChannel) {
        Map<String, String> headers =
                withChannel ? Map.of(AckChannel.HEADER, UUID.randomUUID().toString()) : Map.of();
        return http.send(EVENTS, authorized(headers), Payload.of("").plain(), PROBE_TIMEOUT, Optional.empty());
    }

    void slowDown() {
        pause(SLOW_DOWN);
    }

    private void pause(Duration asked) {
        long until = System.nanoTime() + (asked.compareTo(LONGEST_PAUSE) > 0 ? LONGEST_PAUSE : asked).toNanos();
        if (until - notBefore > 0) {
            notBefore = until;
        }
    }

    private Map<String, String> authorized(Map<String, String> headers) {
        Map<String, String> all = new HashMap<>(headers);
        all.put("Authorization", authorization);
        return all;
    }

    @Override
    public void close() {
        http.close();
        if (acks != null) {
            acks.close();
        }
    }

    @Override
    public String toString() {
        return base.toString();
    }
}
