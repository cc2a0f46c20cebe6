package io.bactrian.oss;

import io.bactrian.change.Confirmation;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.Failure;
import io.bactrian.files.FolderLock;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The {@code sync} operation: check, lock, upload, confirm. */
final class Sync {
    private final Run run;
    private final Settings settings;
    private final OssFigures figures;

    Sync(Run run, OssFigures figures) {
        this.run = run;
        this.settings = run.settings();
        this.figures = figures;
    }

    Result run() {
        try {
            Optional<FolderLock> held = FolderLock.tryAcquire(run.stateFolder().resolve("lock"));
            if (held.isEmpty()) {
                return Result.of("sync", Status.NOT_READY)
                        .withError(new Failure(
                                "AlreadyRunning",
                                "Another run is uploading " + settings.source() + " to "
                                        + settings.target().uri() + ". This one sent nothing.",
                                "Let it finish. If runs often overlap, schedule them further apart."));
            }
            FolderLock lock = held.get();
            try (lock;
                    SyncReport report = new SyncReport(run, figures)) {
                return runLocked(report);
            }
        } catch (IOException e) {
            throw Ledger.notWritable(e);
        }
    }

    private Result runLocked(SyncReport report) throws IOException {
        AgeWindow window = new AgeWindow(run, Instant.now());
        if (!settings.dryRun()) {
            window.pin();
        }
        Buckets buckets = new Buckets(run.client(), settings);
        Buckets.Checked bucket = buckets.look();
        if (!bucket.exists() && !settings.dryRun()) {
            bucket = buckets.create();
        }
        Path ledger = run.stateFolder().resolve("ledger.jsonl");
        try (SyncPass pass = new SyncPass(run, window, report, ledger)) {
            pass.run(bucket.exists());
        }
        if (report.uploaded() > 0) {
            confirm(ledger, report);
        }
        Result result = report.result(bucket, window);
        if (run.halt().reason().isEmpty() && !settings.dryRun()) {
            window.walked(result.success() && !report.sourceWasEmpty());
        }
        return bucket.created() ? result.withConfirmation(Confirmation.of("--create-bucket", true)) : result;
    }

    /** Lists the keys that this run uploaded, which the new ledger marks. */
    private void confirm(Path ledger, SyncReport report) throws IOException {
        try (Ledger.Reader entries = new Ledger.Reader(ledger)) {
            Listing.join(run.client(), () -> nextSent(entries), this::key, (entry, object) -> {
                if (object != null && holds(object, entry)) {
                    report.confirmed();
                } else {
                    report.notConfirmed(
                            entry, object == null ? "The bucket does not list it." : "The bucket lists other content.");
                }
            });
        } catch (Failure e) {
            run.halt().because(e);
        }
    }

    private boolean holds(RemoteObject object, Ledger.Entry entry) {
        // Another machine may just have sent the same bytes in other parts, which gives another ETag.
        return object.size() == entry.stamp().size()
                && (object.etag().equals(entry.stored().etag())
                        || run.client()
                                .head(object.key())
                                .filter(found -> found.crc() == entry.stored().crc())
                                .isPresent());
    }

    private static Ledger.@Nullable Entry nextSent(Ledger.Reader entries) {
        Ledger.Entry entry = entries.next();
        while (entry != null && !entry.sent()) {
            entry = entries.next();
        }
        return entry;
    }

    private String key(Ledger.Entry entry) {
        return settings.target().key(entry.path());
    }
}
