package io.bactrian.dataworks;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.change.Result;
import io.bactrian.core.Failure;
import io.bactrian.dataworks.plan.Release;
import io.bactrian.dataworks.plan.ReleaseFile;
import io.bactrian.dataworks.state.ReleaseRequest;
import io.bactrian.dataworks.work.ReleaseDriver;
import io.bactrian.dataworks.work.WorkspaceAccess;
import io.bactrian.files.UserDocument;
import io.bactrian.files.UserText;
import io.bactrian.job.Inbox;
import io.bactrian.job.InboxConsumer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;

/** Deploys each release file once, and sends the route its result when it settles and when it ends. */
final class DataWorksConsumer extends InboxConsumer {
    private final DataWorksEndpoint endpoint;
    private final DataWorksConfiguration options;
    private final WorkspaceAccess workspace;

    DataWorksConsumer(DataWorksEndpoint endpoint, Processor processor, Watch watch) {
        super(endpoint, processor, DataWorksConstants.SCHEME, watch);
        this.endpoint = endpoint;
        this.options = endpoint.getConfiguration();
        this.workspace = endpoint.workspace();
    }

    @Override
    protected void serve(Inbox inbox) throws IOException {
        String owner = ownerOf(inbox);
        Set<String> begun =
                workspace.show(owner, job()).stream().map(Release::key).collect(Collectors.toSet());
        // Before any file is taken, so that a new file never meets the state of an old one with its name.
        List<String> pending =
                inbox.pending().stream().map(DataWorksConsumer::keyOf).toList();
        begun.stream()
                .filter(key -> !pending.contains(key))
                .forEach(key -> workspace.store().forget(owner, key));
        begun.retainAll(pending);
        inbox.takeSettled();
        driveInOrder(inbox, begun);
    }

    /** Releases that have begun come first, so that a new file cannot overtake one that it may depend on. */
    private void driveInOrder(Inbox inbox, Set<String> begun) throws IOException {
        IOException fault = null;
        boolean busy = false;
        for (Path file : inbox.pending().stream()
                .sorted(Comparator.comparing(path -> !begun.contains(keyOf(path))))
                .toList()) {
            try {
                if (mayGoOn() && (!busy || begun.contains(keyOf(file)))) {
                    busy |= !drive(inbox, file);
                }
            } catch (IOException e) {
                // One file that cannot be filed does not stop the others.
                fault = requireNonNullElse(fault, e);
            }
        }
        if (fault != null) {
            throw fault;
        }
    }

    /** Says whether the release has settled. */
    private boolean drive(Inbox inbox, Path file) throws IOException {
        Optional<Release> begun =
                workspace.store().release(ownerOf(inbox), keyOf(file)).map(Release::new);
        Release release = (begun.isPresent() ? begun : admit(inbox, file)).orElse(null);
        if (release == null) {
            return true;
        }
        ReleaseDriver driver = new ReleaseDriver(workspace.open(getRouteId()), release);
        boolean moved = driver.driveDue();
        if (release.hasEnded()) {
            Result result = driver.result();
            announce(inbox.finish(file, result), result);
            driver.forget();
        } else if (moved) {
            Result result = driver.result();
            inbox.writeResult(file, result);
            if (release.markAnnounced()) {
                announce(file, result);
                driver.save();
            }
        }
        return release.hasSettled();
    }

    /** The release that a file asks for. A file that is faulty or unconfirmed is filed as failed instead. */
    private Optional<Release> admit(Inbox inbox, Path file) throws IOException {
        ReleaseRequest defaults = ReleaseRequest.forObjects(
                DataWorksOperations.deploy, List.of(), options.getDescription(), options.isStopOnFailure());
        Result refusal;
        try {
            ReleaseRequest request = ReleaseFile.read(
                    UserDocument.parse(UserText.read(file), keyOf(file)), endpoint.getProjectId(), defaults);
            refusal = request.refusal(options.isConfirm()).orElse(null);
            if (refusal == null) {
                return Optional.of(Release.begin(ownerOf(inbox), keyOf(file), getRouteId(), request));
            }
        } catch (Failure e) {
            refusal = Result.failed(defaults.operation().name(), e);
        }
        announce(inbox.finish(file, refusal), refusal);
        return Optional.empty();
    }

    private void announce(Path file, Result result) {
        Exchange exchange = workspace.exchangeOf(getRouteId(), result);
        exchange.getMessage().setHeader(DataWorksConstants.RELEASE_FILE, file.toString());
        announce(file, exchange);
    }

    private static String ownerOf(Inbox inbox) {
        return "inbox " + inbox.folder();
    }

    private static String keyOf(Path file) {
        return file.getFileName().toString();
    }
}
