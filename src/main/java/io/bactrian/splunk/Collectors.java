package io.bactrian.splunk;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.core.Failure;
import io.bactrian.core.Secrets;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import org.apache.camel.CamelContext;
import org.apache.camel.util.concurrent.CamelThreadFactory;

/** An endpoint's collectors. One is in use until it fails; the next attempt then goes to the next. */
final class Collectors implements AutoCloseable {
    private final ScheduledThreadPoolExecutor timer;
    private final List<Collector> all = new ArrayList<>();
    private int current;

    Collectors(CamelContext context, String urls, HecConfiguration options) {
        String token = token(options);
        List<URI> bases = HecUrls.parse(urls);
        // One thread for deadlines, and one for each collector's acknowledgement poll, which can hang.
        timer = new ScheduledThreadPoolExecutor(
                1 + bases.size(), new CamelThreadFactory("#name#-#counter#", HecEndpoint.SCHEME, true));
        timer.setRemoveOnCancelPolicy(true);
        bases.forEach(base -> all.add(new Collector(context, base, token, options, timer)));
    }

    private static String token(HecConfiguration options) {
        String token = requireNonNullElse(options.getToken(), System.getenv().getOrDefault("SPLUNK_HEC_TOKEN", ""))
                .strip();
        Secrets.remember(token);
        if (token.isEmpty()) {
            throw Failure.missing("hec has no token.", "Set SPLUNK_HEC_TOKEN, or camel.component.hec.token.");
        }
        if (!token.matches("[!-~]+")) {
            throw Failure.invalid(
                    "The HEC token holds a space or a character that no token has.",
                    "Give the token's value alone, without \"Splunk\" in front.");
        }
        return token;
    }

    List<Collector> all() {
        return all;
    }

    synchronized Collector current() {
        return all.get(current);
    }

    /** Moves on from a collector that failed, unless another shard already has. */
    synchronized void leave(Collector failed) {
        if (all.get(current).equals(failed)) {
            current = (current + 1) % all.size();
        }
    }

    @Override
    public void close() {
        all.forEach(Collector::close);
        timer.shutdownNow();
    }
}
