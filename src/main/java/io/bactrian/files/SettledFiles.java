package io.bactrian.files;

import io.bactrian.core.Failure;
import io.bactrian.core.Time;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Tells when a file has stopped changing, from what a poller sees of it. A file's own times are only compared with each
 * other, because a copy keeps an old one and a network share has another clock. For one thread. Internal.
 */
public final class SettledFiles {
    private record Observation(Object stamp, long since) {}

    private final long settleMillis;
    private final Time time;
    private final Map<Path, Observation> seen = new HashMap<>();

    public SettledFiles(Duration settleTime, Time time) {
        this.settleMillis = settleTime.toMillis();
        this.time = time;
    }

    /** A text that changes when the file is written to, replaced or removed. */
    public static String stampOf(Path file) {
        try {
            BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
            return file + " " + now.fileKey() + " " + now.size() + " " + now.lastModifiedTime();
        } catch (IOException e) {
            return Failure.reason(e);
        }
    }

    /** Looks at the file, and says whether it has looked the same for the settle time. */
    public boolean hasSettled(Path file) {
        return hasSettled(file, stampOf(file));
    }

    /** The same for a stamp that the caller has taken, such as the content of a folder. */
    public boolean hasSettled(Path file, Object stamp) {
        long now = time.now();
        Observation last = seen.get(file);
        if (last == null || !last.stamp().equals(stamp)) {
            last = new Observation(stamp, now);
            seen.put(file, last);
        }
        return now - last.since() >= settleMillis;
    }

    /** Forgets every other file. */
    public void keepOnly(Collection<Path> files) {
        seen.keySet().retainAll(Set.copyOf(files));
    }
}
