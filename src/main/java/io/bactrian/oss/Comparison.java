package io.bactrian.oss;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Whether a file equals an object. */
final class Comparison {
    enum Verdict {
        MISSING,
        SIZE_DIFFERS,
        SAME,
        /** Only the file's content can tell. */
        UNKNOWN
    }

    private static final Pattern MD5 = Pattern.compile("[0-9A-Fa-f]{32}");
    private static final int BUFFER = 128 * 1024;

    private Comparison() {}

    /** What can be said without reading. No clock takes part: file times are only compared with themselves. */
    static Verdict atAGlance(Stamp stamp, @Nullable RemoteObject object, Ledger.@Nullable Entry known) {
        if (object == null) {
            return Verdict.MISSING;
        }
        if (object.size() != stamp.size()) {
            return Verdict.SIZE_DIFFERS;
        }
        return known != null
                        && known.stamp().equals(stamp)
                        && known.stored().etag().equals(object.etag())
                ? Verdict.SAME
                : Verdict.UNKNOWN;
    }

    /** Whether someone else wrote the object after the file's last change. OSS keeps whole seconds. */
    static boolean isNewerAndNotOurs(RemoteObject object, Stamp stamp, Ledger.@Nullable Entry known) {
        return (known == null || !known.stored().etag().equals(object.etag()))
                && object.modified().getEpochSecond() >= stamp.modified().getEpochSecond();
    }

    /** Reads the file, and returns what the object holds if that is the same. */
    static Optional<Stored> byContent(Run run, LocalFile file, RemoteObject object, Ledger.@Nullable Entry known) {
        if (file.size() != object.size()) {
            return Optional.empty();
        }
        if (known != null && known.stored().etag().equals(object.etag())) {
            return Optional.of(known.stored()).filter(stored -> stored.crc() == read(run, file, null));
        }
        MessageDigest md5 = MD5.matcher(object.etag()).matches() ? md5() : null;
        long crc = read(run, file, md5);
        if (md5 != null && HexFormat.of().formatHex(md5.digest()).equalsIgnoreCase(object.etag())) {
            return Optional.of(new Stored(object.etag(), crc));
        }
        // The ETag of an object that was sent in parts, appended to or encrypted is not its MD5.
        return run.client().head(object.key()).filter(stored -> stored.crc() == crc);
    }

    private static long read(Run run, LocalFile file, @Nullable MessageDigest digest) {
        try (FileRange range =
                new FileRange(file, 0, file.size(), bytes -> run.halt().check())) {
            byte[] buffer = new byte[(int) Math.max(1, Math.min(BUFFER, file.size()))];
            for (int count; (count = range.read(buffer, 0, buffer.length)) >= 0; ) {
                if (digest != null) {
                    digest.update(buffer, 0, count);
                }
            }
            return range.crc();
        }
    }

    private static MessageDigest md5() {
        try {
            return MessageDigest.getInstance("MD5");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
