package io.bactrian.change;

import io.bactrian.core.Backoff;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.files.DataDir;
import io.bactrian.files.FolderLock;
import io.bactrian.monitor.Figure;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands the journal's lines to a route, and moves its position only past those that the route has taken. */
final class JournalConsumer extends JobPoller {
    private static final Logger LOG = LoggerFactory.getLogger(JournalConsumer.class);
    private static final Figure LINES = Figure.counter("journal_lines", "Journal lines that the route has taken.");
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

    private final JournalEndpoint endpoint;
    private final DataDir data;
    private final Path positions;
    private int failures;
    private long dueNanos = System.nanoTime();

    JournalConsumer(JournalEndpoint endpoint, Processor processor) {
        super(endpoint, processor, JournalEndpoint.SCHEME, endpoint.getPollInterval());
        this.endpoint = endpoint;
        this.data = DataDir.of(endpoint.getCamelContext());
        this.positions = data.state().resolve("journal").resolve(DataDir.fileName(endpoint.getReader()) + ".json");
    }

    @Override
    protected void doStart() throws Exception {
        job().add(LINES, 0);
        super.doStart();
    }

    @Override
    protected int work() {
        if (System.nanoTime() - dueNanos < 0) {
            return 0;
        }
        // Of the processes that share the data folder and this reader's name, one forwards at a time.
        try (FolderLock turn =
                FolderLock.tryAcquire(Path.of(positions + ".lock")).orElse(null)) {
            int batches = turn == null ? 0 : forward();
            release();
            return batches;
        } catch (IOException e) {
            hold(new Failure(
                    ErrorCode.JournalUnreadable,
                    "Cannot read the journal or save the position: " + Failure.reason(e) + ".",
                    "Check " + data.root() + "."));
        } catch (Exception e) {
            hold(Failure.from(e));
        }
        return 0;
    }

    private int forward() throws Exception {
        JournalTail tail = new JournalTail(data.journal(), positions);
        int batches = 0;
        for (Path file : tail.files()) {
            while (mayGoOn()) {
                JournalTail.Batch batch =
                        tail.next(file, endpoint.getBatchSize()).orElse(null);
                if (batch == null) {
                    break;
                }
                if (!batch.lines().isEmpty()) {
                    deliver(batch.lines());
                }
                tail.movePast(batch);
                release();
                batches++;
            }
        }
        return batches;
    }

    private void deliver(List<Map<String, Object>> lines) throws Exception {
        Exchange exchange = createExchange(true);
        exchange.getMessage().setBody(new ArrayList<>(lines));
        getProcessor().process(exchange);
        if (exchange.getException() != null) {
            throw exchange.getException();
        }
        if (exchange.isRollbackOnly()) {
            throw new Failure(ErrorCode.RolledBack, "The route rolled the lines back.", "They are offered again.");
        }
        job().add(LINES, lines.size());
    }

    private void hold(Failure failure) {
        failures++;
        dueNanos = System.nanoTime()
                + new Backoff(Duration.ofMillis(endpoint.getPollInterval()), LONGEST_PAUSE)
                        .after(failures)
                        .toNanos();
        // A step such as hec: holds the job by itself.
        boolean known = job().holdReasons().stream().anyMatch(reason -> reason.contains(failure.getMessage()));
        if (!known) {
            job().hold(JournalEndpoint.SCHEME, failure.explain());
            LOG.warn("Route {}: the journal's lines wait on disk. {}", getRouteId(), failure.explain());
        }
    }

    private void release() {
        failures = 0;
        if (job().release(JournalEndpoint.SCHEME)) {
            LOG.info("Route {}: the journal is being forwarded again.", getRouteId());
        }
    }
}
