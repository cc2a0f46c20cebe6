package io.bactrian.oss.work;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.oss.client.ObjectListing;
import io.bactrian.oss.client.OssClient;
import io.bactrian.oss.plan.BucketFolder;
import io.bactrian.oss.plan.FileNote;
import io.bactrian.oss.plan.FileReason;
import io.bactrian.oss.plan.ObjectKeys;
import io.bactrian.oss.plan.RemoteObject;
import io.bactrian.oss.state.Ledger;
import java.io.IOException;
import java.util.Iterator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code verify} operation. It reads every file, and believes nothing that an earlier run recorded. */
public final class VerifyOperation {
    private record Checked(boolean equal, @Nullable FileNote note) {}

    private final OssContext context;
    private final BucketFolder destination;
    private final NoteList differences;
    private final NoteList skips;
    private final NoteList extras;
    private long equal;
    private long excluded;

    public VerifyOperation(OssContext context) {
        this.context = context;
        destination = context.settings().destination();
        differences = new NoteList(context, "verify", "differences");
        skips = new NoteList(context, "verify", "skips");
        extras = new NoteList(context, "verify", "extras");
    }

    public Result run() {
        var unused = new BucketCheck(context).look();
        try (differences;
                skips;
                extras) {
            OrderedWorkers<Checked> workers = new OrderedWorkers<>(
                    context.threads().pool("OssVerify", context.settings().parallel()), this::count);
            compareAll(workers);
            workers.finish();
            context.cancellation().check();
            // The files of a source that went away meanwhile were skipped as vanished, not compared.
            var unusedSource = SourceFolder.require(context.settings());
            return result();
        } catch (IOException e) {
            throw Ledger.notWritable(e);
        }
    }

    private void compareAll(OrderedWorkers<Checked> workers) {
        FileAttempts work = new FileAttempts(context.cancellation());
        SourceWalk walk = new SourceWalk(context.settings(), note -> count(new Checked(false, note)));
        Iterator<RemoteObject> objects =
                ObjectListing.all(context.client(), "", OssClient.PAGE_SIZE).iterator();
        RemoteObject object = objects.hasNext() ? objects.next() : null;
        LocalFile file = walk.next();
        while (file != null || object != null) {
            context.cancellation().check();
            int order = file == null
                    ? 1
                    : object == null ? -1 : ObjectKeys.compare(destination.key(file.path()), object.key());
            if (order > 0) {
                noteExtra(requireNonNull(object));
            } else {
                LocalFile local = requireNonNull(file);
                RemoteObject remote = order == 0 ? object : null;
                workers.submit(() -> work.attempt(
                        local,
                        () -> compare(local, remote),
                        note -> new Checked(false, note),
                        new Checked(false, null)));
                file = walk.next();
            }
            if (order >= 0) {
                object = objects.hasNext() ? objects.next() : null;
            }
        }
        excluded = walk.excluded();
    }

    private Checked compare(LocalFile whole, @Nullable RemoteObject object) {
        if (object == null) {
            return new Checked(false, new FileNote(whole.path(), FileReason.MISSING));
        }
        boolean growing = context.settings().isGrowing(whole.path()) && object.size() <= whole.size();
        LocalFile file = growing ? whole.upTo(object.size()) : whole;
        if (object.size() != file.size()) {
            String sizes = file.size() + " bytes here, " + object.size() + " in the bucket";
            return new Checked(false, new FileNote(file.path(), FileReason.SIZE_DIFFERS, sizes));
        }
        return ContentComparison.byContent(context, file, object, null).isPresent()
                ? new Checked(true, null)
                : new Checked(false, new FileNote(file.path(), FileReason.CONTENT_DIFFERS));
    }

    private void noteExtra(RemoteObject object) {
        String path = object.key().substring(destination.prefix().length());
        // Other tools store an empty object for each folder.
        boolean folder = object.key().endsWith("/") && object.size() == 0;
        if (!folder && context.settings().filter().accepts(path)) {
            extras.add(new FileNote(path, FileReason.ONLY_IN_BUCKET));
        }
    }

    private void count(Checked checked) {
        FileNote note = checked.note();
        if (checked.equal()) {
            equal++;
        } else if (note != null) {
            (note.reason().isSkip() ? skips : differences).add(note);
        }
    }

    private Result result() {
        ObjectNode data = Json.object()
                .put("equal", equal)
                .put("different", differences.count())
                .put("skipped", skips.count())
                .put("only_in_bucket", extras.count());
        Stream.of(differences, skips, extras).forEach(notes -> notes.addTo(data));
        ArrayNode warnings = data.putArray("warnings");
        if (equal + differences.count() == 0) {
            warnings.add(SourceFolder.emptyWarning(context.settings(), excluded));
        }
        Result result = Result.completed("verify", data);
        return differences.count() == 0
                ? result
                : result.withStatus(Status.INCOMPLETE)
                        .withError(new Failure(
                                ErrorCode.Differences,
                                differences.count() + " of the source's files are not in the bucket as they are here. "
                                        + differences.example(),
                                "Run `bactrian oss sync --checksum` without --max-age to upload them."));
    }
}
