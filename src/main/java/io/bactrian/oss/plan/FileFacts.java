package io.bactrian.oss.plan;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a run knows about one path: the file, its object if there is one, and its entry in the last ledger. */
public record FileFacts(
        String path,
        FileStamp stamp,
        @Nullable RemoteObject object,
        @Nullable LedgerEntry known) {
    public FileFacts withStamp(FileStamp later) {
        return new FileFacts(path, later, object, known);
    }

    /** A note if someone else wrote the object after the file's last change. OSS keeps whole seconds. */
    public Optional<FileNote> newerObject() {
        return Optional.ofNullable(object)
                .filter(found -> known == null || !known.isOf(found))
                .filter(found ->
                        found.modified().getEpochSecond() >= stamp.modified().getEpochSecond())
                .map(found -> new FileNote(
                        path, FileReason.NEWER_IN_BUCKET, "The object was written at " + found.modified() + "."));
    }
}
