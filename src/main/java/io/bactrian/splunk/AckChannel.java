package io.bactrian.splunk;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.bactrian.core.Failure;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One acknowledgement channel with its cookies. Its ids mean something only while one indexer has counted them all,
 * so at the first sign that this is not so it is broken, and everything that it still waits for fails.
 */
final class AckChannel {
    static final String HEADER = "X-Splunk-Request-Channel";

    private static final int MAX_REMEMBERED_IDS = 10_000;

    private record Pending(CompletableFuture<Void> receipt, long since) {}

    private final String id = UUID.randomUUID().toString();
    private final Map<String, String> cookies = new LinkedHashMap<>();
    private final Map<Long, Pending> pending = new LinkedHashMap<>();
    private final NavigableSet<Long> recentIds = new TreeSet<>();
    private long forgottenUpTo = -1;
    private @Nullable Failure broken;

    synchronized Map<String, String> headers() {
        StringJoiner jar = new StringJoiner("; ");
        cookies.forEach((name, value) -> jar.add(name + "=" + value));
        return cookies.isEmpty() ? Map.of(HEADER, id) : Map.of(HEADER, id, "Cookie", jar.toString());
    }

    synchronized void keepCookies(HecReply reply) {
        for (String cookie : reply.cookies()) {
            String[] pair = cookie.split(";", 2)[0].split("=", 2);
            String value = pair.length > 1 ? pair[1].strip() : "";
            String before = cookies.put(pair[0].strip(), value);
            // Amazon's balancers write a new value into every reply, whichever indexer gave it.
            if (before != null && !before.equals(value) && !pair[0].startsWith("AWSALB")) {
                breakFor("the load balancer moved to another indexer");
            }
        }
    }

    synchronized CompletableFuture<Void> expect(long ackId) {
        if (ackId <= forgottenUpTo || !recentIds.add(ackId)) {
            breakFor("Splunk gave an acknowledgement id twice, as it does after a restart");
        }
        if (recentIds.size() > MAX_REMEMBERED_IDS) {
            forgottenUpTo = requireNonNull(recentIds.pollFirst());
        }
        if (broken != null) {
            return CompletableFuture.failedFuture(broken);
        }
        Pending added = new Pending(new CompletableFuture<>(), System.nanoTime());
        pending.put(ackId, added);
        return added.receipt();
    }

    synchronized List<Long> pendingIds() {
        return List.copyOf(pending.keySet());
    }

    synchronized Duration longestWait() {
        return pending.values().stream()
                .findFirst()
                .map(oldest -> Duration.ofNanos(System.nanoTime() - oldest.since()))
                .orElse(Duration.ZERO);
    }

    /** Takes ids off the list of those to ask for, and returns what confirms them unless the channel breaks first. */
    synchronized Runnable take(List<Long> confirmedIds) {
        List<Pending> taken = confirmedIds.stream()
                .map(pending::remove)
                .filter(Objects::nonNull)
                .toList();
        return () -> taken.forEach(this::settle);
    }

    private synchronized void settle(Pending confirmed) {
        if (broken == null) {
            confirmed.receipt().complete(null);
        } else {
            confirmed.receipt().completeExceptionally(broken);
        }
    }

    synchronized boolean isBroken() {
        return broken != null;
    }

    void breakFor(String reason) {
        breakWith(new Failure(
                "SplunkDidNotConfirm",
                "Indexing was not confirmed: " + reason + ".",
                "The events are sent again, and may be duplicated."));
    }

    synchronized void breakWith(Failure failure) {
        broken = requireNonNullElse(broken, failure);
        pending.values().forEach(this::settle);
        pending.clear();
    }
}
