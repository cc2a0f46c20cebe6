package io.bactrian.oss;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import java.io.IOException;
import java.util.Iterator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code verify} operation. It reads every file, and believes nothing that an earlier run recorded. */
final class Verification {
    private record Checked(boolean equal, @Nullable Note note) {}

    private final Run run;
    private final Target target;
    private final Notes differences;
    private final Notes skips;
    private final Notes extras;
    private long equal;
    private long excluded;

    Verification(Run run) {
        this.run = run;
        target = run.settings().target();
        differences = new Notes(run, "verify", "differences");
        skips = new Notes(run, "verify", "skips");
        extras = new Notes(run, "verify", "extras");
    }

    Result run() {
        var unused = new Buckets(run.client(), run.settings()).look();
        try (differences;
                skips;
                extras;
                Workers<Checked> workers =
                        new Workers<>("oss-verify", run.settings().parallel(), this::count)) {
            compareAll(workers);
            workers.finish();
            run.halt().check();
            // The files of a source that went away meanwhile were skipped as vanished, not compared.
            var unusedSource = SourceFolder.require(run.settings());
            return result();
        } catch (IOException e) {
            throw Ledger.notWritable(e);
        }
    }

    private void compareAll(Workers<Checked> workers) {
        FileWork work = new FileWork(run.halt());
        SourceWalk walk = new SourceWalk(run.settings(), note -> count(new Checked(false, note)));
        Iterator<RemoteObject> objects =
                Listing.all(run.client(), "", OssClient.PAGE_SIZE).iterator();
        RemoteObject object = objects.hasNext() ? objects.next() : null;
        LocalFile file = walk.next();
        while (file != null || object != null) {
            run.halt().check();
            int order = file == null ? 1 : object == null ? -1 : Keys.compare(target.key(file.path()), object.key());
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
            return new Checked(false, new Note(whole.path(), Reason.MISSING));
        }
        boolean growing = run.settings().isGrowing(whole.path()) && object.size() <= whole.size();
        LocalFile file = growing ? whole.upTo(object.size()) : whole;
        if (object.size() != file.size()) {
            String sizes = file.size() + " bytes here, " + object.size() + " in the bucket";
            return new Checked(false, new Note(file.path(), Reason.SIZE_DIFFERS, sizes));
        }
        return Comparison.byContent(run, file, object, null).isPresent()
                ? new Checked(true, null)
                : new Checked(false, new Note(file.path(), Reason.CONTENT_DIFFERS));
    }

    private void noteExtra(RemoteObject object) {
        String path = object.key().substring(target.prefix().length());
        // Other tools store an empty object for each folder.
        boolean folder = object.key().endsWith("/") && object.size() == 0;
        if (!folder && run.settings().filter().accepts(path)) {
            extras.add(new Note(path, Reason.ONLY_IN_BUCKET));
        }
    }

    private void count(Checked checked) {
        Note note = checked.note();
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
            warnings.add(SourceFolder.emptyWarning(run.settings(), excluded));
        }
        Result result = Result.completed("verify", data);
        return differences.count() == 0
                ? result
                : result.withStatus(Status.INCOMPLETE)
                        .withError(new Failure(
                                "Differences",
                                differences.count() + " of the source's files are not in the bucket as they are here. "
                                        + differences.example(),
                                "Run `bactrian oss sync --checksum` without --max-age to upload them."));
    }
}
