package io.bactrian.oss.work;

import io.bactrian.core.Backoff;
import io.bactrian.oss.plan.FileNote;
import io.bactrian.oss.plan.FileReason;
import io.bactrian.oss.plan.FileStamp;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * One version of a file in the source.
 *
 * @param path below the source, with slashes
 * @param tail for a file that may grow meanwhile, the CRC of this version's last bytes; otherwise null
 */
record LocalFile(
        String path,
        Path location,
        FileStamp stamp,
        @Nullable Long tail) {
    private static final int TAIL = 4096;

    LocalFile(String path, Path location, FileStamp stamp) {
        this(path, location, stamp, null);
    }

    long size() {
        return stamp.size();
    }

    /** The file as it is now, at a moment from which any write will show. */
    LocalFile settled() {
        FileStamp now = currentStamp();
        Duration wait = now.unsettledFor(Instant.now());
        if (!wait.isZero()) {
            Backoff.pause(wait.plusMillis(1));
        }
        return new LocalFile(path, location, now);
    }

    /** The first bytes of a file that is only appended to, as a version that more bytes do not change. */
    LocalFile upTo(long length) {
        FileStamp cut = new FileStamp(length, stamp.modifiedNanos(), stamp.changedNanos(), stamp.inode());
        return new LocalFile(path, location, cut, crcBefore(length));
    }

    void requireUnchanged() {
        FileStamp now = currentStamp();
        // A log that was emptied in place may have grown past its old length again, which only its bytes show.
        boolean same = tail == null ? now.equals(stamp) : now.inode() == stamp.inode() && crcBefore(size()) == tail;
        if (!same) {
            throw changed();
        }
    }

    private long crcBefore(long end) {
        byte[] bytes = new byte[(int) Math.min(TAIL, end)];
        try (SeekableByteChannel channel = Files.newByteChannel(location)) {
            if (Channels.newInputStream(channel.position(end - bytes.length)).readNBytes(bytes, 0, bytes.length)
                    < bytes.length) {
                throw changed();
            }
        } catch (IOException e) {
            throw new FileFailure(FileNote.of(path, e));
        }
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return crc.getValue();
    }

    FileFailure changed() {
        return new FileFailure(new FileNote(path, FileReason.CHANGED_WHILE_READ));
    }

    private FileStamp currentStamp() {
        try {
            FileStat stat = FileStat.of(location);
            if (stat.type() != FileStat.Type.FILE) {
                throw changed();
            }
            return stat.stamp();
        } catch (IOException e) {
            throw new FileFailure(FileNote.of(path, e));
        }
    }
}
