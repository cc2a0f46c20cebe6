package io.bactrian.splunk;

import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.files.DataDir;
import io.bactrian.files.FolderLock;
import io.bactrian.files.JsonLines;
import io.bactrian.splunk.deadletter.DeadLetter;
import io.bactrian.splunk.deadletter.Listing;
import io.bactrian.splunk.deadletter.Replay;
import io.bactrian.splunk.send.Collectors;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;

/** Shows and resends the dead letters in a data folder, beside any forwarder that is adding to them. */
public final class DeadLetters {
    private final Path folder;
    private final Predicate<DeadLetter> selected;

    /** Takes the letters of one route, or all when it is null. */
    public DeadLetters(DataDir data, @Nullable String route) {
        folder = data.deadLetters();
        selected = letter -> route == null || route.equals(letter.route());
    }

    /** Counts all letters and shows the first {@code limit}. */
    public Result list(int limit) throws IOException {
        Listing listing = new Listing(selected, limit);
        for (Path file : JsonLines.files(folder)) {
            listing.read(file);
        }
        return new Result("list", Status.COMPLETED, null, listing.toJson(), null, null, null);
    }

    /** Sends each letter's envelope as it stands, and removes those that Splunk accepted. */
    public Result replay(CamelContext context, String url, HecConfiguration options) throws IOException {
        FolderLock turn = takeTurn();
        try (turn;
                Collectors collectors = new Collectors(context, HecUrls.parse(url), options)) {
            Replay replay = new Replay(collectors, options, selected);
            for (Path file : JsonLines.files(folder)) {
                replay.resend(file);
            }
            return replay.result();
        }
    }

    private FolderLock takeTurn() {
        try {
            return FolderLock.tryAcquire(folder.resolve(".replay.lock"))
                    .orElseThrow(() -> new Failure(
                            ErrorCode.ReplayRunning,
                            "Another replay is working on " + folder + ".",
                            "Wait for it to end."));
        } catch (IOException e) {
            throw Replay.cannotRemove(folder, e);
        }
    }
}
