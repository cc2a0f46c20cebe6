package io.bactrian.index;

import static java.util.Objects.requireNonNull;

import io.bactrian.change.JobPoller;
import io.bactrian.change.JobProducer;
import io.bactrian.change.Result;
import io.bactrian.core.Backoff;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.RetrySchedule;
import io.bactrian.core.Time;
import io.bactrian.files.SettledFiles;
import io.bactrian.files.UserDocument;
import io.bactrian.index.client.Logstore;
import io.bactrian.index.state.IndexFolder;
import io.bactrian.index.work.IndexRequest;
import io.bactrian.index.work.LogstoreResult;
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
    private static final Duration LONGEST_UNSETTLED = Duration.ofMinutes(1);
    private static final String CHANGING = " changing";
    private static final String FOLDER = "the folder";
    /** Another try would only send the same write again, so these wait for the file to change. */
    private static final Set<String> FINAL =
            Set.of(ErrorCode.ReadBackMismatch.name(), "IndexInfoInvalid", "ParameterInvalid");

    /** One state of one file, and what has come of it. */
    private static final class Version {
        final String stamp;
        final RetrySchedule retries;
        boolean done;

        @Nullable
        LogstoreResult last;

        Version(String stamp, RetrySchedule retries) {
            this.stamp = stamp;
            this.retries = retries;
        }
    }

    private final IndexEndpoint endpoint;
    private final IndexConfiguration options;
    private final IndexFolder folder;
    private final Time time;
    private final SettledFiles settling;
    private final Map<String, Version> versions = new HashMap<>();

    private boolean foundNone;

    IndexWatcher(IndexEndpoint endpoint, IndexFolder folder, Processor processor, Time time) {
        super(
                endpoint,
                processor,
                IndexConstants.SCHEME,
                endpoint.getConfiguration().getPollInterval());
        this.endpoint = endpoint;
        this.options = endpoint.getConfiguration();
        this.folder = folder;
        this.time = time;
        this.settling = new SettledFiles(Duration.ofMillis(options.getSettleTime()), time);
    }

    @Override
    protected int work() {
        List<IndexFolder.Entry> entries;
        try {
            entries = folder.entries();
            job().reportRelease(FOLDER);
        } catch (Failure e) {
            job().reportHold(FOLDER, e);
            return 0;
        }
        if (entries.isEmpty() && !foundNone) {
            LOG.warn(
                    "Route {} has nothing to apply: {}",
                    getRouteId(),
                    folder.noFiles().explain());
        }
        foundNone = entries.isEmpty();
        settling.keepOnly(entries.stream().map(IndexFolder.Entry::file).toList());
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
            job().reportRelease(name + CHANGING);
            job().reportRelease(name);
        }
        LogstoreResult.showOnly(
                versions.values().stream()
                        .flatMap(version -> Stream.ofNullable(version.last))
                        .toList(),
                job());
        return applied;
    }

    private boolean applyIfDue(IndexFolder.Entry entry) {
        String stamp = stampOf(entry);
        boolean settled = settling.hasSettled(entry.file(), stamp);
        Version version = versions.get(entry.name());
        if (version == null || !version.stamp.equals(stamp)) {
            Backoff backoff = new Backoff(Duration.ofMillis(options.getPollInterval()), LONGEST_PAUSE);
            Version next = new Version(stamp, new RetrySchedule(backoff, time));
            next.last = version == null ? null : version.last;
            versions.put(entry.name(), next);
            job().holdAfter(
                            LONGEST_UNSETTLED.plusMillis(options.getSettleTime()),
                            entry.name() + CHANGING,
                            entry.name() + " is not applied, because its file keeps changing.");
            return false;
        }
        if (version.done || !settled || !version.retries.isDue()) {
            return false;
        }
        job().reportRelease(entry.name() + CHANGING);
        Exchange exchange = createExchange(true);
        LogstoreResult outcome = LogstoreResult.of(entry, IndexOperations.apply, () -> apply(entry, stamp, exchange));
        version.last = outcome;
        JobProducer.finish(exchange, outcome.result());
        if (isNews(version, outcome)) {
            exchange.getMessage().setHeader(IndexConstants.PROJECT, entry.project());
            exchange.getMessage().setHeader(IndexConstants.LOGSTORE, entry.logstore());
            handToRoute(exchange);
        }
        return true;
    }

    private Result apply(IndexFolder.Entry entry, String stamp, Exchange exchange) {
        Logstore logstore = entry.target();
        UserDocument document = UserDocument.read(entry.file());
        if (!stampOf(entry).equals(stamp)) {
            throw new Failure(
                    ErrorCode.FileChanged,
                    entry.file() + " changed while it was read.",
                    "It is applied once it has settled.");
        }
        IndexRequest request = new IndexRequest(
                IndexOperations.apply,
                logstore.project(),
                logstore.name(),
                options.isMerge(),
                null,
                options.isConfirm());
        return endpoint.operation(exchange, request, logstore).run(() -> document);
    }

    /** Notes an outcome and when to try again. A failure that repeats is no news. */
    private boolean isNews(Version version, LogstoreResult outcome) {
        Result result = outcome.result();
        Result.Problem error = result.error();
        if (error == null) {
            version.done = true;
            job().reportRelease(outcome.name());
            LOG.info(
                    "Route {}: the index of {} is {}.",
                    getRouteId(),
                    outcome.name(),
                    switch (result.status()) {
                        case UNCHANGED -> "as its file says";
                        case PLANNED -> "different from its file, and left so by dryRun";
                        default -> "applied";
                    });
            requireNonNull(result.data())
                    .path("warnings")
                    .forEach(warning -> LOG.warn("Route {}: {}", getRouteId(), warning.asText()));
            return true;
        }
        version.done = FINAL.contains(error.code());
        boolean first = version.retries.failed() == 1;
        return job().reportHold(outcome.name(), outcome.name() + " is not applied. " + error.explain()) || first;
    }

    private static String stampOf(IndexFolder.Entry entry) {
        return entry.problem() != null ? entry.problem().getMessage() : SettledFiles.stampOf(entry.file());
    }
}
