package io.bactrian.splunk.ack;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.splunk.http.HecClient;
import io.bactrian.splunk.http.HecReply;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One acknowledgement channel with its cookies. Its ids mean something only while one indexer has counted them all,
 * so at the first proof that this is not so it is broken, and everything that it still waits for fails.
 */
final class AckChannel {
    private static final int MAX_REMEMBERED_IDS = 10_000;

    private record Pending(CompletableFuture<Void> receipt, long since) {}

    private final Map<String, String> identity = HecClient.newChannel();
    private final CookieJar cookies = new CookieJar();
    private final List<CompletableFuture<Void>> posts = new ArrayList<>();
    private final Map<Long, Pending> pending = new LinkedHashMap<>();
    /** Since when a pending id may never be confirmed. */
    private final Map<Long, Long> doubted = new LinkedHashMap<>();

    private final NavigableSet<Long> recentIds = new TreeSet<>();
    private long forgottenUpTo = -1;
    private int unsettled;
    private long lastUse = System.nanoTime();
    private @Nullable Failure broken;
    /** Whether a confirmation may have been meant for another request. */
    private boolean idsInDoubt;

    synchronized Map<String, String> headers() {
        Map<String, String> headers = new HashMap<>(identity);
        cookies.header().ifPresent(header -> headers.put("Cookie", header));
        return headers;
    }

    /** Notes a request with events. Complete the result when its id is known, or that none will come. */
    synchronized CompletableFuture<Void> beginPost() {
        posts.removeIf(CompletableFuture::isDone);
        CompletableFuture<Void> post = new CompletableFuture<>();
        posts.add(post);
        return post;
    }

    synchronized void heard(HecReply reply) {
        lastUse = System.nanoTime();
        if (cookies.keep(reply.cookies())) {
            doubt(pendingIds());
        }
    }

    synchronized CompletableFuture<Void> expect(long ackId) {
        if (ackId <= forgottenUpTo || !recentIds.add(ackId)) {
            if (unsettled > 0) {
                breakFor("Splunk gave an acknowledgement id twice, as it does after a restart or on another indexer");
            }
            // With nothing to confirm, no id can be taken for another, and the count just starts again.
            recentIds.clear();
            recentIds.add(ackId);
            forgottenUpTo = -1;
        }
        if (recentIds.size() > MAX_REMEMBERED_IDS) {
            forgottenUpTo = requireNonNull(recentIds.pollFirst());
        }
        if (broken != null) {
            return CompletableFuture.failedFuture(broken);
        }
        Pending added = new Pending(new CompletableFuture<>(), System.nanoTime());
        pending.put(ackId, added);
        unsettled++;
        return added.receipt();
    }

    synchronized List<Long> pendingIds() {
        return List.copyOf(pending.keySet());
    }

    synchronized void doubt(Collection<Long> ids) {
        ids.stream().filter(pending::containsKey).forEach(id -> doubted.putIfAbsent(id, System.nanoTime()));
    }

    synchronized Duration longestWait() {
        return pending.isEmpty()
                ? Duration.ZERO
                : since(pending.values().iterator().next().since());
    }

    synchronized Duration longestDoubt() {
        return doubted.isEmpty()
                ? Duration.ZERO
                : since(doubted.values().iterator().next());
    }

    synchronized boolean isIdleFor(Duration time) {
        return unsettled == 0
                && posts.stream().allMatch(CompletableFuture::isDone)
                && since(lastUse).compareTo(time) > 0;
    }

    private static Duration since(long nanoTime) {
        return Duration.ofNanos(System.nanoTime() - nanoTime);
    }

    /** After a restart a true may belong to a post whose repeated id is still on its way to us, so posts end first. */
    synchronized void confirm(List<Long> ids) {
        ids.forEach(doubted::remove);
        List<Pending> confirmed =
                ids.stream().map(pending::remove).filter(Objects::nonNull).toList();
        var unused = CompletableFuture.allOf(posts.toArray(CompletableFuture<?>[]::new))
                .thenRun(() -> confirmed.forEach(one -> settle(one, true)));
    }

    private synchronized void settle(Pending ended, boolean confirmed) {
        unsettled--;
        if (broken == null || (confirmed && !idsInDoubt)) {
            ended.receipt().complete(null);
        } else {
            ended.receipt().completeExceptionally(broken);
        }
    }

    synchronized boolean isBroken() {
        return broken != null;
    }

    synchronized void breakFor(String reason) {
        idsInDoubt = true;
        giveUpFor(reason);
    }

    /** Stops waiting. Nothing is wrong with the ids, so a confirmation that has come still counts. */
    void giveUpFor(String reason) {
        giveUpWith(unconfirmed(reason));
    }

    private static Failure unconfirmed(String reason) {
        return new Failure(
                ErrorCode.SplunkDidNotConfirm,
                "Indexing was not confirmed: " + reason + ".",
                "The events are sent again, and may be duplicated.");
    }

    synchronized void giveUpWith(Failure failure) {
        broken = requireNonNullElse(broken, failure);
        List<Pending> lost = List.copyOf(pending.values());
        pending.clear();
        doubted.clear();
        lost.forEach(one -> settle(one, false));
    }
}
