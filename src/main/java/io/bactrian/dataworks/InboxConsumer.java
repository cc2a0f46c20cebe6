package io.bactrian.dataworks;

import io.bactrian.change.JobPoller;
import io.bactrian.change.Result;
import io.bactrian.core.Failure;
import io.bactrian.files.FolderLock;
import io.bactrian.files.UserDocument;
import io.bactrian.files.UserText;
import io.bactrian.monitor.JobMonitor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Deploys each release file once, and sends the route its result when it settles and when it ends. */
final class InboxConsumer extends JobPoller {
    private static final Logger LOG = LoggerFactory.getLogger(InboxConsumer.class);
    private static final String TROUBLE = "dataworks-inbox";

    private final DataWorksEndpoint endpoint;
    private final DataWorksConfiguration options;
    private final Inbox inbox;
    private final String owner;

    InboxConsumer(DataWorksEndpoint endpoint, Processor processor, Path folder) {
        super(endpoint, processor, DataWorksConstants.SCHEME, endpoint.tickMillis());
        this.endpoint = endpoint;
        this.options = endpoint.getConfiguration();
        this.inbox = new Inbox(folder, options.getSettleTime());
        this.owner = "inbox " + inbox.folder();
    }

    @Override
    protected int work() {
        JobMonitor job = job();
        List<Exception> troubles = new ArrayList<>();
        try (FolderLock lock = inbox.lock().orElse(null)) {
            if (lock != null) {
                forgetFiledReleases();
                inbox.takeSettled(endpoint.time().now());
                driveInOrder(troubles);
            }
            DataWorksFigures.show(job, endpoint.store().releases(owner));
        } catch (IOException | RuntimeException e) {
            troubles.add(e);
        }
        if (troubles.isEmpty()) {
            job.release(TROUBLE);
        } else if (job.hold(TROUBLE, explain(troubles.get(0)))) {
            LOG.error("Route {}: {}", getRouteId(), explain(troubles.get(0)));
        }
        return 0;
    }

    private String explain(Exception trouble) {
        return trouble instanceof Failure failure
                ? failure.explain()
                : "Cannot work in " + inbox.folder() + ": " + Failure.reason(trouble)
                        + ". Check the folder and its permissions.";
    }

    /** Comes before any file is taken, so that a new file never meets the state of an old one with its name. */
    private void forgetFiledReleases() throws IOException {
        List<String> names = inbox.pending().stream().map(InboxConsumer::keyOf).toList();
        StateStore store = endpoint.store();
        store.releases(owner).stream()
                .filter(release -> !names.contains(release.key))
                .forEach(store::forget);
    }

    private void driveInOrder(List<Exception> troubles) throws IOException {
        // Releases that have begun come first, so that a new file cannot overtake one that it may depend on.
        Set<String> begun = endpoint.store().releases(owner).stream()
                .map(release -> release.key)
                .collect(Collectors.toSet());
        boolean busy = false;
        for (Path file : inbox.pending().stream()
                .sorted(Comparator.comparing(path -> !begun.contains(keyOf(path))))
                .toList()) {
            try {
                if (mayGoOn() && (!busy || begun.contains(keyOf(file)))) {
                    busy |= !drive(file);
                }
            } catch (IOException e) {
                troubles.add(e);
            }
        }
    }

    /** Says whether the release has settled. */
    private boolean drive(Path file) throws IOException {
        Workspace workspace = endpoint.open(getRouteId());
        Release release = workspace.store().release(owner, keyOf(file)).orElse(null);
        if (release == null) {
            release = admit(file).orElse(null);
        }
        if (release == null) {
            return true;
        }
        ReleaseDriver driver = new ReleaseDriver(workspace, release);
        boolean moved = driver.pass();
        if (release.hasEnded()) {
            finish(file, Reports.of(workspace, release));
            workspace.store().forget(release);
        } else if (moved) {
            Result result = Reports.of(workspace, release);
            inbox.writeResult(file, result);
            if (release.takeNews()) {
                announce(file, result);
                driver.save();
            }
        }
        return release.hasSettled();
    }

    /** The release that a file asks for. A file that is faulty or unconfirmed is filed as failed instead. */
    private Optional<Release> admit(Path file) throws IOException {
        Order defaults = Order.forObjects(
                DataWorksOperations.deploy, List.of(), options.getDescription(), options.isStopOnFailure());
        Result refusal;
        try {
            String name = keyOf(file);
            Order order =
                    ReleaseFile.read(UserDocument.parse(UserText.read(file), name), endpoint.getProjectId(), defaults);
            refusal = order.refusal(options.isConfirm()).orElse(null);
            if (refusal == null) {
                return Optional.of(Release.of(owner, name, getRouteId(), order));
            }
        } catch (Failure e) {
            refusal = Result.failed(defaults.operation().name(), e);
        }
        finish(file, refusal);
        return Optional.empty();
    }

    private void finish(Path file, Result result) throws IOException {
        announce(inbox.finish(file, result), result);
    }

    private void announce(Path file, Result result) {
        Exchange exchange = Announcer.exchangeOf(endpoint, getRouteId(), result);
        exchange.getMessage().setHeader(DataWorksConstants.RELEASE_FILE, file.toString());
        try {
            getProcessor().process(exchange);
        } catch (Exception e) {
            getExceptionHandler().handleException("The route did not take the result of " + file, exchange, e);
        }
    }

    private static String keyOf(Path file) {
        return file.getFileName().toString();
    }
}
