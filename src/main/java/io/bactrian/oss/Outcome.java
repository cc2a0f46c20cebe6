package io.bactrian.oss;

import org.jspecify.annotations.Nullable;

/**
 * What became of one path.
 *
 * @param entry what the next ledger says about it
 * @param overwrite the newer object that it replaced, if any
 */
record Outcome(
        Kind kind,
        long bytes,
        @Nullable Note note,
        Ledger.@Nullable Entry entry,
        @Nullable Note overwrite) {
    Outcome(Kind kind, long bytes, @Nullable Note note, Ledger.@Nullable Entry entry) {
        this(kind, bytes, note, entry, null);
    }

    /** The same, for a file that takes the place of someone else's newer object. */
    Outcome overwriting(Note newer) {
        return new Outcome(kind, bytes, note, entry, newer);
    }

    enum Kind {
        UPLOADED,
        UNCHANGED,
        PLANNED,
        SKIPPED,
        FAILED,
        /** Not looked at by this run. */
        UNTOUCHED
    }

    static Outcome uploaded(LocalFile file, Stored stored) {
        return new Outcome(Kind.UPLOADED, file.size(), null, new Ledger.Entry(file.path(), file.stamp(), stored, true));
    }

    static Outcome unchanged(LocalFile file, Stored stored) {
        return new Outcome(Kind.UNCHANGED, 0, null, new Ledger.Entry(file.path(), file.stamp(), stored, false));
    }

    static Outcome planned(LocalFile file, Reason reason) {
        return new Outcome(Kind.PLANNED, file.size(), new Note(file.path(), reason), null);
    }

    static Outcome leftOut(Note note, Ledger.@Nullable Entry known) {
        return new Outcome(
                note.reason().isSkip() ? Kind.SKIPPED : Kind.FAILED, 0, note, known == null ? null : known.asKept());
    }

    static Outcome untouched(Ledger.@Nullable Entry known) {
        return new Outcome(Kind.UNTOUCHED, 0, null, known == null ? null : known.asKept());
    }
}
