package io.bactrian.oss;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.core.Failure;
import io.bactrian.core.Time;
import io.bactrian.files.DataDir;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.oss.work.SourceFolder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.camel.CamelContext;
import org.apache.camel.Consumer;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.component.file.watch.FileWatchComponent;
import org.apache.camel.component.file.watch.FileWatchEndpoint;
import org.apache.camel.spi.ExceptionHandler;
import org.apache.camel.support.DefaultConsumer;
import org.apache.camel.support.service.ServiceHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns file-watch's events, which come in floods and get lost, into single calls for a scan. */
final class FolderWatchConsumer extends DefaultConsumer implements JobMonitor.Schedule {
    private static final Logger LOG = LoggerFactory.getLogger(FolderWatchConsumer.class);
    // One event says all that a thousand do.
    private static final int QUEUED_EVENTS = 256;

    private final FolderWatchEndpoint endpoint;
    private final Path folder;
    private final ScanSchedule schedule;
    private @Nullable ScheduledExecutorService scans;
    private @Nullable Consumer watcher;
    private Optional<Object> watchedFolder = Optional.empty();

    FolderWatchConsumer(FolderWatchEndpoint endpoint, Processor processor) {
        super(endpoint, processor);
        this.endpoint = endpoint;
        folder = Path.of(endpoint.getFolder());
        schedule = new ScanSchedule(folder, endpoint.getScanInterval(), endpoint.getSettleTime(), Time.STEADY);
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        schedule.requested();
        job().setKind(OssConstants.SCHEME);
        job().setSchedule(this);
        scans = endpoint.getCamelContext()
                .getExecutorServiceManager()
                .newSingleThreadScheduledExecutor(this, "FolderWatch");
        long tick = Math.min(250, Math.min(endpoint.getSettleTime(), endpoint.getScanInterval()));
        var unused = scans.scheduleWithFixedDelay(this::scanIfDue, tick, tick, TimeUnit.MILLISECONDS);
    }

    @Override
    protected void doStop() throws Exception {
        job().setSchedule(null);
        if (scans != null) {
            endpoint.getCamelContext().getExecutorServiceManager().shutdown(scans);
        }
        stopWatching();
        super.doStop();
    }

    @Override
    public Optional<Instant> nextRun() {
        return Optional.of(Instant.now().plus(schedule.longestWait()));
    }

    @Override
    public void runNow() {
        schedule.requested();
    }

    private void scanIfDue() {
        if (!schedule.isDue() || !isStarted() || !endpoint.getCamelContext().isStarted()) {
            return;
        }
        watch();
        schedule.scanStarted();
        Exchange exchange = createExchange(true);
        try {
            // The route's error handler has reported whatever the exchange ends with.
            getProcessor().process(exchange);
        } catch (Exception e) {
            handleException(e);
        } finally {
            schedule.scanEnded();
        }
    }

    /** Starts the watcher, and again when the folder has appeared or been replaced, as by a mount. */
    private synchronized void watch() {
        Optional<Object> identity = identity();
        if (identity.equals(watchedFolder) || !isRunAllowed()) {
            return;
        }
        stopWatching();
        watchedFolder = identity;
        if (identity.isPresent()) {
            try {
                watcher = createWatcher();
                ServiceHelper.startService(watcher);
            } catch (Exception e) {
                LOG.warn("Cannot watch {} ({}), so only the periodic scan finds changes.", folder, Failure.reason(e));
            }
        }
    }

    private Optional<Object> identity() {
        try {
            return Optional.of(requireNonNullElse(
                    Files.readAttributes(folder, BasicFileAttributes.class).fileKey(), folder));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private Consumer createWatcher() throws Exception {
        CamelContext context = endpoint.getCamelContext();
        FileWatchEndpoint events = new FileWatchEndpoint(
                "file-watch:" + endpoint.getName(),
                folder.toRealPath().toString(),
                context.getComponent("file-watch", FileWatchComponent.class));
        events.setAutoCreate(false);
        events.setUseFileHashing(false);
        events.setEvents("CREATE,MODIFY");
        events.setQueueSize(QUEUED_EVENTS);
        events.setExceptionHandler(new LostEvents());
        // A scan writes to the data folder, which must not call for the next scan.
        Path ours = SourceFolder.resolved(DataDir.of(context).root());
        return events.createConsumer(event -> {
            if (!(event.getMessage().getBody() + File.separator).startsWith(ours + File.separator)) {
                schedule.changed();
            }
        });
    }

    private synchronized void stopWatching() {
        ServiceHelper.stopService(watcher);
        watcher = null;
        watchedFolder = Optional.empty();
    }

    private JobMonitor job() {
        return JobBoard.of(endpoint.getCamelContext()).job(getRouteId());
    }

    /** The watcher reports an overflow as an error, which is one more sign of change. */
    private final class LostEvents implements ExceptionHandler {
        @Override
        public void handleException(Throwable error) {
            LOG.debug("Events of {} were lost", folder, error);
            schedule.changed();
        }

        @Override
        public void handleException(String message, Throwable error) {
            handleException(error);
        }

        @Override
        public void handleException(String message, Exchange exchange, Throwable error) {
            handleException(error);
        }
    }
}
