package io.bactrian.oss;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * What the file system says about one version of a file. The change time and the inode give away a rewrite that kept
 * both the size and the modification time.
 */
record Stamp(long size, long modifiedNanos, long changedNanos, long inode) {
    enum Type {
        FILE,
        FOLDER,
        LINK,
        OTHER
    }

    record Stat(Type type, Stamp stamp) {}

    private static final boolean UNIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("unix");
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);
    private static final long FINE_TICK = TimeUnit.MILLISECONDS.toNanos(20);

    static Stat stat(Path path, LinkOption... options) throws IOException {
        if (!UNIX) {
            BasicFileAttributes basic = Files.readAttributes(path, BasicFileAttributes.class, options);
            long modified = basic.lastModifiedTime().to(TimeUnit.NANOSECONDS);
            Type type = basic.isRegularFile() ? Type.FILE : basic.isDirectory() ? Type.FOLDER : Type.OTHER;
            return new Stat(basic.isSymbolicLink() ? Type.LINK : type, new Stamp(basic.size(), modified, modified, 0));
        }
        Map<String, Object> unix = Files.readAttributes(path, "unix:mode,size,lastModifiedTime,ctime,ino", options);
        Type type =
                switch ((int) number(unix, "mode") >> 12) {
                    case 8 -> Type.FILE;
                    case 4 -> Type.FOLDER;
                    case 10 -> Type.LINK;
                    default -> Type.OTHER;
                };
        return new Stat(
                type,
                new Stamp(
                        number(unix, "size"),
                        number(unix, "lastModifiedTime"),
                        number(unix, "ctime"),
                        number(unix, "ino")));
    }

    private static long number(Map<String, Object> attributes, String name) {
        Object value = requireNonNull(attributes.get(name));
        return value instanceof FileTime time ? time.to(TimeUnit.NANOSECONDS) : ((Number) value).longValue();
    }

    Instant modified() {
        return Instant.EPOCH.plusNanos(modifiedNanos);
    }

    /**
     * How long until a further write must show in the stamp. File times move in ticks, of up to two seconds where they
     * have no fraction, and a write within the same tick leaves them as they are.
     */
    Duration unsettledFor(Instant now) {
        Duration tick = Duration.ofNanos(changedNanos % SECOND == 0 ? 2 * SECOND + FINE_TICK : FINE_TICK);
        Duration age = Duration.between(Instant.EPOCH.plusNanos(changedNanos), now);
        return age.abs().compareTo(tick) < 0 ? tick.minus(age) : Duration.ZERO;
    }
}
