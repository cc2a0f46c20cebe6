package io.bactrian.splunk.send;

import io.bactrian.splunk.HecConfiguration;
import io.bactrian.splunk.ack.AckTracker;
import io.bactrian.splunk.http.HecClient;
import io.bactrian.splunk.http.HecToken;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Consumer;
import org.apache.camel.CamelContext;
import org.apache.camel.spi.ExecutorServiceManager;

/** An endpoint's collectors. One is in use until it fails; the next attempt then goes to the next. */
public final class Collectors implements AutoCloseable {
    private final ExecutorServiceManager executors;
    private final ScheduledExecutorService timer;
    private final ExecutorService senders;
    private final List<Collector> all = new ArrayList<>();
    private final RateLimit rate;
    private int current;

    public Collectors(CamelContext context, List<URI> urls, HecConfiguration options) {
        HecToken token = new HecToken(options);
        rate = RateLimit.parse(options.getMaxRate());
        executors = context.getExecutorServiceManager();
        // One thread for deadlines, and one for each call that can hang: a collector's probe, and its poll.
        timer = executors.newScheduledThreadPool(this, "hec", 1 + urls.size() * (options.isAck() ? 2 : 1));
        senders = executors.newCachedThreadPool(this, "hec-send");
        try {
            for (URI url : urls) {
                HecClient client = new HecClient(context, url, token, options, timer);
                all.add(new Collector(client, options.isAck() ? new AckTracker(client, options, timer) : null));
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    public List<HecClient> clients() {
        return all.stream().map(Collector::client).toList();
    }

    /** Calls each collector in the background. */
    public void probe(Consumer<HecClient> call) {
        clients().forEach(client -> timer.execute(() -> call.accept(client)));
    }

    /** For the batches of one body that go at the same time. */
    ExecutorService senders() {
        return senders;
    }

    RateLimit rate() {
        return rate;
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
        executors.shutdownNow(timer);
        executors.shutdownNow(senders);
    }
}
