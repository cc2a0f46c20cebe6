package io.bactrian.oss;

import static java.util.Objects.requireNonNull;

import io.bactrian.core.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One pass over the source: it decides about each file, uploads what it must, and writes the next ledger. */
final class SyncPass implements AutoCloseable {
    private final Run run;
    private final Settings settings;
    private final AgeWindow window;
    private final SyncReport report;
    private final Ledger.Reader last;
    private final Ledger.Writer next;
    private final Traffic traffic;
    private final Uploader uploader;
    private final FileWork work;
    private final Workers<Outcome> workers;
    private final AtomicBoolean ledgerChanged = new AtomicBoolean();
    private boolean foundAFile;

    SyncPass(Run run, AgeWindow window, SyncReport report, Path ledger) throws IOException {
        this.run = run;
        this.settings = run.settings();
        this.window = window;
        this.report = report;
        traffic = new Traffic(run);
        uploader = new Uploader(run, traffic, report::warn);
        work = new FileWork(run.halt());
        Ledger.Writer writer = new Ledger.Writer(ledger);
        next = writer;
        last = new Ledger.Reader(ledger);
        if (!last.hasNext() && !(Files.exists(ledger) && Files.size(ledger) == 0)) {
            window.ledgerLost();
        }
        workers = new Workers<>("oss-file", settings.parallel(), outcome -> {
            report.add(outcome);
            if (outcome.entry() != null) {
                writer.add(outcome.entry());
            }
        });
    }

    void run(boolean bucketExists) throws IOException {
        SourceWalk walk = new SourceWalk(settings, note -> report.add(Outcome.leftOut(note, null)));
        try {
            if (bucketExists) {
                Listing.join(run.client(), walk::next, file -> settings.target().key(file.path()), this::decide);
            } else {
                for (LocalFile file = walk.next(); file != null; file = walk.next()) {
                    decide(file, null);
                }
            }
            workers.finish();
            // A source that went away meanwhile must not pass for one whose files were deleted.
            var unused = SourceFolder.require(settings);
        } catch (Failure e) {
            run.halt().because(e);
        }
        workers.finish();
        // One denied key costs one file, but a policy that lets nothing through is the run's error.
        work.denial().filter(denial -> report.nothingIsInBucket()).ifPresent(run.halt()::because);
        boolean whole = run.halt().reason().isEmpty();
        report.walked(walk.excluded(), whole && !foundAFile);
        // An empty source may be a disk that is not mounted, so what is known about it is kept.
        if (settings.dryRun() || (!foundAFile && (last.hasNext() || !whole))) {
            return;
        }
        for (Ledger.Entry entry = last.next(); entry != null; entry = last.next()) {
            if (whole) {
                passOver(entry);
            } else {
                workers.pass(Outcome.untouched(entry));
            }
        }
        last.close();
        if (ledgerChanged.get() || !foundAFile) {
            next.commit();
        }
        if (whole && foundAFile) {
            uploader.dropLeftovers();
        }
    }

    private void decide(LocalFile file, @Nullable RemoteObject object) {
        run.halt().check();
        foundAFile = true;
        Ledger.Entry known = last.advanceTo(file.path(), this::passOver);
        Comparison.Verdict verdict = Comparison.atAGlance(file.stamp(), object, settings.checksum() ? null : known);
        if (verdict == Comparison.Verdict.SAME) {
            workers.pass(Outcome.unchanged(file, requireNonNull(known).stored()));
        } else if (verdict == Comparison.Verdict.UNKNOWN) {
            submit(file, known, () -> compare(opened(file), requireNonNull(object), known));
        } else {
            Optional<Outcome> withheld =
                    withheld(file, object, object == null ? Reason.MISSING : Reason.SIZE_DIFFERS, known);
            if (withheld.isPresent()) {
                if (!Objects.equals(withheld.get().entry(), known)) {
                    ledgerChanged.set(true);
                }
                workers.pass(withheld.get());
            } else {
                traffic.expect(file.size());
                submit(file, known, () -> upload(opened(file), object, known));
            }
        }
    }

    /** The version of the file to read. */
    private LocalFile opened(LocalFile file) {
        LocalFile now = file.settled();
        return settings.isGrowing(file.path()) ? now.upTo(now.size()) : now;
    }

    /** An entry whose file was not met is dropped, unless the patterns hid the file. */
    private void passOver(Ledger.Entry entry) {
        if (settings.filter().accepts(entry.path())) {
            ledgerChanged.set(true);
        } else {
            workers.pass(Outcome.untouched(entry));
        }
    }

    private void submit(LocalFile file, Ledger.@Nullable Entry known, Supplier<Outcome> task) {
        ledgerChanged.set(true);
        workers.submit(() -> work.attempt(file, task, note -> Outcome.leftOut(note, known), Outcome.untouched(known)));
    }

    private Outcome compare(LocalFile file, RemoteObject object, Ledger.@Nullable Entry known) {
        return Comparison.byContent(run, file, object, known)
                .map(stored -> Outcome.unchanged(file, stored))
                .or(() -> withheld(file, object, Reason.CONTENT_DIFFERS, known))
                .orElseGet(() -> {
                    traffic.expect(file.size());
                    return upload(file, object, known);
                });
    }

    /** The outcome of a file that the bucket needs, if this run is not to send it. */
    private Optional<Outcome> withheld(
            LocalFile file, @Nullable RemoteObject object, Reason need, Ledger.@Nullable Entry known) {
        if (window.excludes(file, known)) {
            Reason reason = need == Reason.MISSING ? Reason.TOO_OLD_AND_MISSING : Reason.TOO_OLD_AND_DIFFERENT;
            return Optional.of(Outcome.leftOut(
                    new Note(file.path(), reason), known == null ? Ledger.Entry.heldBack(file) : known));
        }
        Optional<Note> newer = newerObject(file, object, known);
        if (newer.isPresent() && settings.update()) {
            return Optional.of(Outcome.leftOut(newer.get(), known));
        }
        Outcome planned = Outcome.planned(file, need);
        return settings.dryRun() ? Optional.of(newer.map(planned::overwriting).orElse(planned)) : Optional.empty();
    }

    private static Optional<Note> newerObject(
            LocalFile file, @Nullable RemoteObject object, Ledger.@Nullable Entry known) {
        return Optional.ofNullable(object)
                .filter(found -> Comparison.isNewerAndNotOurs(found, file.stamp(), known))
                .map(found -> new Note(
                        file.path(), Reason.NEWER_IN_BUCKET, "The object was written at " + found.modified() + "."));
    }

    private Outcome upload(LocalFile file, @Nullable RemoteObject object, Ledger.@Nullable Entry known) {
        Outcome uploaded = Outcome.uploaded(file, uploader.upload(file));
        Outcome outcome = uploaded;
        try {
            file.requireUnchanged();
        } catch (FileTrouble e) {
            // The object is whole and ours, which the next run must know to replace it under "update".
            outcome = Outcome.leftOut(e.note(), uploaded.entry());
        }
        return newerObject(file, object, known).map(outcome::overwriting).orElse(outcome);
    }

    @Override
    public void close() throws IOException {
        workers.close();
        uploader.close();
        try (next) {
            last.close();
        }
    }
}
