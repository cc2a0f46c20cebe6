package io.bactrian.oss.plan;

import org.jspecify.annotations.Nullable;

/**
 * What became of one path.
 *
 * @param entry what the next ledger says about it
 * @param overwrite the newer object that it replaced, if any
 */
public record FileOutcome(
        Kind kind,
        long bytes,
        @Nullable FileNote note,
        @Nullable LedgerEntry entry,
        @Nullable FileNote overwrite) {
    public FileOutcome(Kind kind, long bytes, @Nullable FileNote note, @Nullable LedgerEntry entry) {
        this(kind, bytes, note, entry, null);
    }

    /** The same outcome, with a note if the file takes the place of someone else's newer object. */
    public FileOutcome replacingObjectOf(FileFacts file) {
        return new FileOutcome(kind, bytes, note, entry, file.newerObject().orElse(null));
    }

    public enum Kind {
        UPLOADED,
        UNCHANGED,
        PLANNED,
        SKIPPED,
        FAILED,
        /** Not looked at by this run. */
        UNTOUCHED
    }

    public static FileOutcome uploaded(FileFacts file, StoredContent stored) {
        return new FileOutcome(
                Kind.UPLOADED, file.stamp().size(), null, new LedgerEntry(file.path(), file.stamp(), stored, true));
    }

    public static FileOutcome unchanged(FileFacts file, StoredContent stored) {
        return new FileOutcome(Kind.UNCHANGED, 0, null, new LedgerEntry(file.path(), file.stamp(), stored, false));
    }

    public static FileOutcome planned(FileFacts file, FileReason reason) {
        return new FileOutcome(Kind.PLANNED, file.stamp().size(), new FileNote(file.path(), reason), null);
    }

    public static FileOutcome leftOut(FileNote note, @Nullable LedgerEntry known) {
        return new FileOutcome(
                note.reason().isSkip() ? Kind.SKIPPED : Kind.FAILED, 0, note, known == null ? null : known.asKept());
    }

    public static FileOutcome untouched(@Nullable LedgerEntry known) {
        return new FileOutcome(Kind.UNTOUCHED, 0, null, known == null ? null : known.asKept());
    }
}
