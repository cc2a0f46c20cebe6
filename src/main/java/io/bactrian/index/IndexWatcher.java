package io.bactrian.index;

import static java.util.Objects.requireNonNull;

import io.bactrian.change.JobPoller;
import io.bactrian.change.JobProducer;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.Backoff;
import io.bactrian.core.Failure;
import io.bactrian.files.UserDocument;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Applies each file of a folder once it has stopped changing, and hands the route each result that is news. It polls,
 * because file events are not sent for network shares or for a mount whose link is swapped.
 */
final class IndexWatcher extends JobPoller {
    private static final Logger LOG = LoggerFactory.getLogger(IndexWatcher.class);
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);
    private static final String FOLDER = "the folder";
    /** Another try would only send the same write again, so these wait for the file to change. */
    private static final Set<String> FINAL = Set.of(IndexWrite.MISMATCH, "IndexInfoInvalid", "ParameterInvalid");

    /** One state of one file, and what has come of it. */
    private static final class Version {
        final String stamp;
        long dueNanos;
        int failures;
        boolean done;

        @Nullable
        LogstoreResult last;

        Version(String stamp, long dueNanos) {
            this.stamp = stamp;
            this.dueNanos = dueNanos;
        }
    }

    private final IndexEndpoint endpoint;
    private final IndexConfiguration options;
    private final IndexFolder folder;
    private final Map<String, Version> versions = new HashMap<>();

    IndexWatcher(IndexEndpoint endpoint, IndexFolder folder, Processor processor) {
        super(
                endpoint,
                processor,
                IndexConstants.SCHEME,
                endpoint.getConfiguration().getPollInterval());
        this.endpoint = endpoint;
        this.options = endpoint.getConfiguration();
        this.folder = folder;
    }

    @Override
    protected int work() throws Exception {
        List<IndexFolder.Entry> entries;
        try {
            entries = folder.entries();
            job().release(FOLDER);
        } catch (Failure e) {
            if (job().hold(FOLDER, e.explain())) {
                LOG.warn("Route {}: {}", getRouteId(), e.explain());
            }
            return 0;
        }
        Set<String> gone = new HashSet<>(versions.keySet());
        int applied = 0;
        for (IndexFolder.Entry entry : entries) {
            gone.remove(entry.name());
            if (mayGoOn() && applyIfDue(entry)) {
                applied++;
            }
        }
        for (String name : gone) {
            LOG.info("Route {}: the file of {} is gone; its index is left as it is.", getRouteId(), name);
            versions.remove(name);
            job().release(name);
        }
        LogstoreResult.showOnly(
                versions.values().stream()
                        .flatMap(version -> Stream.ofNullable(version.last))
                        .toList(),
                job());
        return applied;
    }

    private boolean applyIfDue(IndexFolder.Entry entry) throws Exception {
        String stamp = stampOf(entry);
        Version version = versions.get(entry.name());
        if (version == null || !version.stamp.equals(stamp)) {
            Version next = new Version(
                    stamp,
                    System.nanoTime()
                            + Duration.ofMillis(options.getSettleTime()).toNanos());
            next.last = version == null ? null : version.last;
            versions.put(entry.name(), next);
            return false;
        }
        if (version.done || System.nanoTime() - version.dueNanos < 0) {
            return false;
        }
        Exchange exchange = createExchange(true);
        LogstoreResult outcome = LogstoreResult.of(entry, IndexOperations.apply, () -> apply(entry, stamp, exchange));
        version.last = outcome;
        JobProducer.finish(exchange, outcome.result());
        if (isNews(version, outcome)) {
            exchange.getMessage().setHeader(IndexConstants.PROJECT, entry.project());
            exchange.getMessage().setHeader(IndexConstants.LOGSTORE, entry.logstore());
            getProcessor().process(exchange);
        }
        return true;
    }

    private Result apply(IndexFolder.Entry entry, String stamp, Exchange exchange) {
        Logstore logstore = entry.target();
        UserDocument document = UserDocument.read(entry.file());
        if (!stampOf(entry).equals(stamp)) {
            throw new Failure(
                    "FileChanged", entry.file() + " changed while it was read.", "It is applied once it has settled.");
        }
        IndexRequest request = new IndexRequest(
                IndexOperations.apply,
                logstore.project(),
                logstore.name(),
                options.isMerge(),
                null,
                options.isConfirm());
        return new IndexJob(endpoint, exchange, request, logstore).run(() -> document);
    }

    /** Notes an outcome and when to try again. A failure that repeats is no news. */
    private boolean isNews(Version version, LogstoreResult outcome) {
        Result result = outcome.result();
        Result.Problem error = result.error();
        if (error == null) {
            version.done = true;
            job().release(outcome.name());
            LOG.info(
                    "Route {}: the index of {} is {}.",
                    getRouteId(),
                    outcome.name(),
                    result.status() == Status.UNCHANGED ? "as its file says" : "applied");
            requireNonNull(result.data())
                    .path("warnings")
                    .forEach(warning -> LOG.warn("Route {}: {}", getRouteId(), warning.asText()));
            return true;
        }
        version.done = FINAL.contains(error.code());
        version.failures++;
        version.dueNanos = System.nanoTime()
                + new Backoff(Duration.ofMillis(options.getPollInterval()), LONGEST_PAUSE)
                        .after(version.failures)
                        .toNanos();
        String reason = outcome.name() + " is not applied. " + error.explain();
        boolean news = job().hold(outcome.name(), reason) || version.failures == 1;
        if (news) {
            LOG.warn("Route {}: {}", getRouteId(), reason);
        }
        return news;
    }

    private static String stampOf(IndexFolder.Entry entry) {
        if (entry.problem() != null) {
            return entry.problem().getMessage();
        }
        try {
            BasicFileAttributes file = Files.readAttributes(entry.file(), BasicFileAttributes.class);
            return entry.file() + " " + file.fileKey() + " " + file.size() + " " + file.lastModifiedTime();
        } catch (IOException e) {
            return Failure.reason(e);
        }
    }
}
