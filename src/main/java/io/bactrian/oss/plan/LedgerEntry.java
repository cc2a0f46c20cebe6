package io.bactrian.oss.plan;

/**
 * Which version of a file is known to equal which object.
 *
 * @param sent whether the run that wrote the entry uploaded the file
 */
public record LedgerEntry(String path, FileStamp stamp, StoredContent stored, boolean sent) {
    /** Notes only that this version of the file was there, and too old to upload. It equals no object. */
    public static LedgerEntry heldBack(String path, FileStamp stamp) {
        return new LedgerEntry(path, stamp, new StoredContent("", 0), false);
    }

    /** Whether this is the file that an earlier run met under the path. A chmod or a remount makes no other. */
    public boolean describes(FileStamp file) {
        return stamp.size() == file.size() && stamp.modifiedNanos() == file.modifiedNanos();
    }

    public boolean isOf(RemoteObject object) {
        return stored.etag().equals(object.etag());
    }

    public LedgerEntry asKept() {
        return sent ? new LedgerEntry(path, stamp, stored, false) : this;
    }
}
