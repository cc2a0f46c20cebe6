package io.bactrian.oss;

import static java.util.Objects.requireNonNull;

import io.bactrian.core.Failure;
import java.io.IOException;
import java.nio.file.Path;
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
        boolean whole = run.halt().reason().isEmpty();
        report.walked(walk.excluded(), whole && !foundAFile);
        // An empty source may be a disk that is not mounted, so what is known about it is kept.
        if (settings.dryRun() || !foundAFile) {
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
        if (ledgerChanged.get()) {
            next.commit();
        }
        if (whole) {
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
            submit(file, known, () -> compare(file.settled(), requireNonNull(object), known));
        } else {
            Optional<Outcome> withheld = withheld(file, object == null ? Reason.MISSING : Reason.SIZE_DIFFERS, known);
            if (withheld.isPresent()) {
                workers.pass(withheld.get());
            } else {
                traffic.expect(file.size());
                submit(file, known, () -> upload(file.settled()));
            }
        }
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
                .or(() -> withheld(file, Reason.CONTENT_DIFFERS, known))
                .orElseGet(() -> {
                    traffic.expect(file.size());
                    return upload(file);
                });
    }

    /** The outcome of a file that the bucket needs, if this run is not to send it. */
    private Optional<Outcome> withheld(LocalFile file, Reason need, Ledger.@Nullable Entry known) {
        if (window.excludes(file)) {
            Reason reason = need == Reason.MISSING ? Reason.TOO_OLD_AND_MISSING : Reason.TOO_OLD_AND_DIFFERENT;
            return Optional.of(Outcome.leftOut(new Note(file.path(), reason), known));
        }
        return settings.dryRun() ? Optional.of(Outcome.planned(file, need)) : Optional.empty();
    }

    private Outcome upload(LocalFile file) {
        return Outcome.uploaded(file, uploader.upload(file));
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
