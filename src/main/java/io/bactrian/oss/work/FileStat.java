package io.bactrian.oss.work;

import static java.util.Objects.requireNonNull;

import io.bactrian.oss.plan.FileStamp;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** What kind of thing a path is, and which version of it. */
record FileStat(Type type, FileStamp stamp) {
    enum Type {
        FILE,
        FOLDER,
        LINK,
        OTHER
    }

    private static final boolean UNIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("unix");

    static FileStat of(Path path, LinkOption... options) throws IOException {
        if (!UNIX) {
            BasicFileAttributes basic = Files.readAttributes(path, BasicFileAttributes.class, options);
            long modified = basic.lastModifiedTime().to(TimeUnit.NANOSECONDS);
            Type type = basic.isRegularFile() ? Type.FILE : basic.isDirectory() ? Type.FOLDER : Type.OTHER;
            return new FileStat(
                    basic.isSymbolicLink() ? Type.LINK : type, new FileStamp(basic.size(), modified, modified, 0));
        }
        Map<String, Object> unix = Files.readAttributes(path, "unix:mode,size,lastModifiedTime,ctime,ino", options);
        Type type =
                switch ((int) number(unix, "mode") >> 12) {
                    case 8 -> Type.FILE;
                    case 4 -> Type.FOLDER;
                    case 10 -> Type.LINK;
                    default -> Type.OTHER;
                };
        return new FileStat(
                type,
                new FileStamp(
                        number(unix, "size"),
                        number(unix, "lastModifiedTime"),
                        number(unix, "ctime"),
                        number(unix, "ino")));
    }

    private static long number(Map<String, Object> attributes, String name) {
        Object value = requireNonNull(attributes.get(name));
        return value instanceof FileTime time ? time.to(TimeUnit.NANOSECONDS) : ((Number) value).longValue();
    }
}
