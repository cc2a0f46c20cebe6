package io.bactrian.oss;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import java.io.Closeable;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The counts and lists of one sync, and the result that they add up to. */
final class SyncReport implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(SyncReport.class);

    private static final int MOST_NAMED = 20;

    private final Run run;
    private final OssFigures figures;
    private final Notes failures;
    private final Notes skips;
    private final Notes plan;
    private final Notes overwrites;
    private final Queue<String> warnings = new ConcurrentLinkedQueue<>();
    private long uploaded;
    private long bytes;
    private long unchanged;
    private long confirmed;
    private long excluded;
    private boolean sourceWasEmpty;

    SyncReport(Run run, OssFigures figures) {
        this.run = run;
        this.figures = figures;
        failures = new Notes(run, "sync", "failures");
        skips = new Notes(run, "sync", "skips");
        plan = new Notes(run, "sync", "plan");
        overwrites = new Notes(run, "sync", "overwrites");
    }

    void add(Outcome outcome) {
        bytes += outcome.bytes();
        Note overwrite = outcome.overwrite();
        if (overwrite != null) {
            overwrites.add(overwrite);
            if (overwrites.count() <= MOST_NAMED) {
                warn("\"" + overwrite.path() + "\" " + (run.settings().dryRun() ? "would replace" : "replaced")
                        + " a newer object that this job did not write. " + overwrite.detail()
                        + " Use --update (in a route, update=true) to keep such objects.");
            }
        }
        switch (outcome.kind()) {
            case UPLOADED -> {
                uploaded++;
                figures.uploaded(outcome.bytes());
            }
            case UNCHANGED -> unchanged++;
            case PLANNED -> plan.add(requireNonNull(outcome.note()));
            case SKIPPED -> skips.add(requireNonNull(outcome.note()));
            case FAILED -> failures.add(requireNonNull(outcome.note()));
            case UNTOUCHED -> {}
        }
    }

    void walked(long excludedPaths, boolean foundNoFile) {
        excluded = excludedPaths;
        sourceWasEmpty = foundNoFile;
    }

    void confirmed() {
        confirmed++;
    }

    void notConfirmed(Ledger.Entry entry, String detail) {
        uploaded--;
        bytes -= entry.stamp().size();
        failures.add(new Note(entry.path(), Reason.NOT_CONFIRMED, detail));
    }

    /** Any thread may call this. */
    void warn(String warning) {
        LOG.warn("{}", warning);
        warnings.add(warning);
    }

    long uploaded() {
        return uploaded;
    }

    boolean nothingIsInBucket() {
        return uploaded + unchanged == 0;
    }

    boolean sourceWasEmpty() {
        return sourceWasEmpty;
    }

    Result result(Buckets.Checked bucket, AgeWindow window) {
        Settings settings = run.settings();
        addWarnings(settings);
        ObjectNode counts = Json.object()
                .put("uploaded", uploaded)
                .put("unchanged", unchanged)
                .put("skipped", skips.count())
                .put("failed", failures.count());
        ObjectNode data = counts.deepCopy().put("excluded", excluded);
        if (settings.dryRun()) {
            data.put("planned", plan.count()).put("planned_bytes", bytes);
        } else {
            data.put("uploaded_bytes", bytes);
            figures.counted(failures.count(), tooOld(), sourceWasEmpty);
        }
        window.start()
                .ifPresent(start -> data.put(
                        "modified_since", start.truncatedTo(ChronoUnit.SECONDS).toString()));
        Stream.of(failures, skips, plan, overwrites).forEach(notes -> notes.addTo(data));
        data.set("warnings", Json.tree(warnings));
        Buckets.describe(bucket, data);
        LOG.info("{} to {}: {}", settings.source(), settings.target().uri(), counts);
        Result result = verdict(bucket).withData(data);
        // The journal keeps this part, and not the data.
        return settings.dryRun()
                ? result
                : result.withVerification(
                        counts.put("confirmed", confirmed).put("source", String.valueOf(settings.source())));
    }

    private void addWarnings(Settings settings) {
        if (sourceWasEmpty) {
            warn(SourceFolder.emptyWarning(settings, excluded));
        }
        if (overwrites.count() > MOST_NAMED) {
            warn("The same holds for " + (overwrites.count() - MOST_NAMED)
                    + " more files, which \"overwrites\" lists.");
        }
        if (skips.count(Reason.NEWER_IN_BUCKET) > 0) {
            warn(
                    "For " + skips.count(Reason.NEWER_IN_BUCKET) + " of the files in " + settings.source()
                            + ", the bucket keeps a newer object that this job did not write. Run once without --update to replace them.");
        }
        if (tooOld() > 0) {
            warn("Of the files in " + settings.source() + " that are older than the age limit, the bucket lacks "
                    + skips.count(Reason.TOO_OLD_AND_MISSING) + " and holds other content for "
                    + skips.count(Reason.TOO_OLD_AND_DIFFERENT) + ". Run once without --max-age to upload them.");
        }
    }

    private long tooOld() {
        return skips.count(Reason.TOO_OLD_AND_MISSING) + skips.count(Reason.TOO_OLD_AND_DIFFERENT);
    }

    private Result verdict(Buckets.Checked bucket) {
        Optional<Failure> halted = run.halt().reason();
        if (halted.isPresent()) {
            return Result.failed("sync", halted.get());
        }
        if (failures.count() > 0) {
            return incomplete(
                    "FilesFailed",
                    failures.count() + " of the source's files or folders failed. " + failures.example());
        }
        if (confirmed < uploaded) {
            return incomplete("NotConfirmed", "Only " + confirmed + " of " + uploaded + " uploads were confirmed.");
        }
        if (run.settings().dryRun()) {
            return Result.of("sync", Status.PLANNED);
        }
        return Result.of("sync", uploaded > 0 || bucket.created() ? Status.COMPLETED : Status.UNCHANGED);
    }

    private static Result incomplete(String code, String message) {
        return Result.of("sync", Status.INCOMPLETE)
                .withError(
                        new Failure(
                                code,
                                message,
                                "The others are done, and the next run tries these again. Mend or exclude any that keep failing."));
    }

    @Override
    public void close() throws IOException {
        try (failures;
                skips;
                overwrites) {
            plan.close();
        }
    }
}
