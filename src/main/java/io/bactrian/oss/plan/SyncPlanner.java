package io.bactrian.oss.plan;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;

/** Decides what a sync does about one file. */
public record SyncPlanner(OssSettings settings, AgeLimit ageLimit) {
    /** Whether the ledger shows that the object equals the file. File times are only compared with themselves. */
    public boolean isKnownToBeEqual(FileFacts file) {
        LedgerEntry known = file.known();
        RemoteObject object = file.object();
        return !settings.checksum()
                && known != null
                && object != null
                && object.size() == file.stamp().size()
                && known.stamp().equals(file.stamp())
                && known.isOf(object);
    }

    /** How the bucket differs, if that shows without reading the file. */
    public static Optional<FileReason> plainDifference(FileFacts file) {
        RemoteObject object = file.object();
        if (object == null) {
            return Optional.of(FileReason.MISSING);
        }
        return object.size() == file.stamp().size() ? Optional.empty() : Optional.of(FileReason.SIZE_DIFFERS);
    }

    /** The outcome of a file that differs from the bucket, if this run is not to send it. */
    public Optional<FileOutcome> withheld(FileFacts file, FileReason difference) {
        if (ageLimit.excludes(file)) {
            FileReason reason = difference == FileReason.MISSING
                    ? FileReason.TOO_OLD_AND_MISSING
                    : FileReason.TOO_OLD_AND_DIFFERENT;
            return Optional.of(FileOutcome.leftOut(
                    new FileNote(file.path(), reason),
                    requireNonNullElse(file.known(), LedgerEntry.heldBack(file.path(), file.stamp()))));
        }
        Optional<FileNote> newer = file.newerObject();
        if (newer.isPresent() && settings.update()) {
            return Optional.of(FileOutcome.leftOut(newer.get(), file.known()));
        }
        return settings.dryRun()
                ? Optional.of(FileOutcome.planned(file, difference).replacingObjectOf(file))
                : Optional.empty();
    }
}
