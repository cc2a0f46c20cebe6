package io.bactrian.sandbox.hec;

import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.Request;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/** Sends a request to the indexer that its cookie names, and one without a valid cookie to the next in turn. */
final class LoadBalancer {
    private static final Pattern COOKIE = Pattern.compile("(?:^|[;,] *)(?:indexer|SERVERID)=([0-9]{1,9})");

    private final long started = System.nanoTime();
    private int first;
    private int indexers = 1;
    private int turn;
    private boolean sticky;
    private volatile boolean stamping;

    /** Puts new indexers in place of the present ones, so that every cookie is stale. */
    synchronized void replaceIndexers(int count) {
        first += indexers;
        indexers = count;
        sticky = true;
    }

    void stampCookies(boolean on) {
        stamping = on;
    }

    Reply pass(Request request, IntFunction<Reply> indexer) {
        OptionalInt known = knownIndexer(request);
        int chosen = known.orElseGet(this::next);
        Reply reply = indexer.apply(chosen);
        if (stamping) {
            return reply.header(
                    "Set-Cookie", "SERVERID=" + chosen + "|" + System.nanoTime() + "|" + started + "; Path=/");
        }
        return known.isPresent() ? reply : reply.header("Set-Cookie", "indexer=" + chosen + "; Path=/");
    }

    private synchronized OptionalInt knownIndexer(Request request) {
        if (!sticky) {
            return OptionalInt.of(first);
        }
        return COOKIE.matcher(request.header("cookie"))
                .results()
                .mapToInt(cookie -> Integer.parseInt(cookie.group(1)))
                .filter(indexer -> indexer >= first && indexer < first + indexers)
                .findFirst();
    }

    private synchronized int next() {
        return first + turn++ % indexers;
    }
}
