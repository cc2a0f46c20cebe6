package io.bactrian.job;

import io.bactrian.change.JobPoller;
import io.bactrian.core.Backoff;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.RetrySchedule;
import io.bactrian.core.Time;
import io.bactrian.files.FolderLock;
import io.bactrian.logs.StepFailures;
import io.bactrian.monitor.Finding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A consumer that serves an {@link Inbox}. After a fault it holds, and tries again ever more seldom. */
public abstract class InboxConsumer extends JobPoller {
    private static final Logger LOG = LoggerFactory.getLogger(InboxConsumer.class);
    private static final String HOLD = "inbox";
    private static final long LONGEST_TICK = 1000;
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(2);

    /** The endpoint's options. Times are in milliseconds. */
    public record Watch(@Nullable String folder, long settleTime, long pollInterval, Time time) {}

    private final Inbox inbox;
    private final RetrySchedule retries;
    private @Nullable FolderLock folderLock;
    private boolean standingBy;

    protected InboxConsumer(Endpoint endpoint, Processor processor, String scheme, Watch watch) {
        super(endpoint, processor, scheme, Math.min(LONGEST_TICK, watch.pollInterval()));
        String folder = watch.folder();
        if (folder == null || folder.isBlank()) {
            throw Failure.missing(
                    "A route from " + scheme + " has no folder.",
                    "Set folder to the place where files are dropped. Or start the route from a schedule, and send to "
                            + scheme + ".");
        }
        this.inbox = new Inbox(Path.of(folder), Duration.ofMillis(watch.settleTime()), watch.time());
        this.retries = new RetrySchedule(new Backoff(Duration.ofMillis(getDelay()), LONGEST_PAUSE), Time.STEADY);
    }

    /** Doctor's check of such a folder. It changes nothing. */
    public static Finding diagnose(String folder) {
        return Finding.of("inbox", () -> {
            Path wanted = Path.of(folder).toAbsolutePath();
            Path nearest = wanted;
            while (!Files.exists(nearest) && nearest.getParent() != null) {
                nearest = nearest.getParent();
            }
            if (!Files.isDirectory(nearest) || !Files.isWritable(nearest)) {
                throw new Failure(
                        ErrorCode.InboxNotUsable,
                        nearest + " is not a folder that can be written.",
                        "Files must be moved within " + wanted + ".");
            }
            return wanted + (nearest.equals(wanted) ? " can be written" : " will be made");
        });
    }

    /** Takes the files that have settled, and works on those that are pending. */
    protected abstract void serve(Inbox inbox) throws IOException;

    /** Sends the route the result of a file. A route that fails does not change how the file went. */
    protected final void announce(Path file, Exchange exchange) {

        handToRoute(exchange);
        if (exchange.getException() != null) {
            LOG.warn(
                    "Route {} did not take the result of {}. {}",
                    getRouteId(),
                    file,
                    StepFailures.of(exchange.getException()).explain());
        }
    }

    @Override
    protected final int work() {
        try {
            if (retries.isDue()) {
                if (holdsLock()) {
                    serve(inbox);
                }
                retries.succeeded();
                job().reportRelease(HOLD);
            }
        } catch (IOException | RuntimeException e) {
            retries.failed();
            job().reportHold(HOLD, inbox.explain(e));
        }
        return 0;
    }

    /** The lock is kept between passes. A process with another data folder would begin the pending files again. */
    private synchronized boolean holdsLock() throws IOException {
        if (folderLock == null || Files.notExists(inbox.folder().resolve("pending"))) {
            unlock();
            folderLock = inbox.lock().orElse(null);
            if (folderLock == null && !standingBy) {
                LOG.warn(
                        "Route {} stands by, because another route or process serves {}.",
                        getRouteId(),
                        inbox.folder());
            }
            standingBy = folderLock == null;
        }
        return folderLock != null;
    }

    private synchronized void unlock() throws IOException {
        FolderLock held = folderLock;
        folderLock = null;
        if (held != null) {
            held.close();
        }
    }

    @Override
    protected void doStop() throws Exception {
        try {
            super.doStop();
        } finally {
            unlock();
        }
    }
}
