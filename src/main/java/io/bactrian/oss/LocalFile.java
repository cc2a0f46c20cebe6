package io.bactrian.oss;

import io.bactrian.core.Backoff;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;

/**
 * One version of a file in the source.
 *
 * @param path below the source, with slashes
 */
record LocalFile(String path, Path location, Stamp stamp) {
    long size() {
        return stamp.size();
    }

    /** The file as it is now, at a moment from which any write will show. */
    LocalFile settled() {
        Stamp now = currentStamp();
        Duration wait = now.unsettledFor(Instant.now());
        if (!wait.isZero()) {
            Backoff.pause(wait.plusMillis(1));
        }
        return new LocalFile(path, location, now);
    }

    void requireUnchanged() {
        if (!currentStamp().equals(stamp)) {
            throw changed();
        }
    }

    FileTrouble changed() {
        return new FileTrouble(new Note(path, Reason.CHANGED_WHILE_READ));
    }

    private Stamp currentStamp() {
        try {
            Stamp.Stat stat = Stamp.stat(location);
            if (stat.type() != Stamp.Type.FILE) {
                throw changed();
            }
            return stat.stamp();
        } catch (IOException e) {
            throw new FileTrouble(Note.of(path, e));
        }
    }
}
