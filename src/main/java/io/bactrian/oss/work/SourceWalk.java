package io.bactrian.oss.work;

import static java.util.Objects.requireNonNull;

import io.bactrian.oss.plan.BucketFolder;
import io.bactrian.oss.plan.FileNote;
import io.bactrian.oss.plan.FileReason;
import io.bactrian.oss.plan.ObjectKeys;
import io.bactrian.oss.plan.OssSettings;
import io.bactrian.oss.plan.PathFilter;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The source's files in the order of their keys. It holds only the names in the folders that it is inside of. */
final class SourceWalk {
    private record Folder(String path, Path location, PriorityQueue<String> names) {}

    private final PathFilter filter;
    private final BucketFolder destination;
    private final Consumer<FileNote> notes;
    private final Deque<Folder> open = new ArrayDeque<>();
    private long excluded;

    /** What cannot be uploaded goes to {@code notes}. */
    SourceWalk(OssSettings settings, Consumer<FileNote> notes) {
        this.filter = settings.filter();
        this.destination = settings.destination();
        this.notes = notes;
        enter("", SourceFolder.require(settings));
    }

    /** The next file, or null after the last. */
    @Nullable
    LocalFile next() {
        for (Folder folder = open.peek(); folder != null; folder = open.peek()) {
            String name = folder.names().poll();
            if (name == null) {
                open.pop();
            } else if (name.endsWith("/")) {
                enter(folder.path() + name, folder.location().resolve(name));
            } else {
                LocalFile file = visit(folder, name);
                if (file != null) {
                    return file;
                }
            }
        }
        return null;
    }

    /** Files and folders that the patterns left out; a folder counts as one. */
    long excluded() {
        return excluded;
    }

    private @Nullable LocalFile visit(Folder folder, String name) {
        String path = folder.path() + name;
        Path location = folder.location().resolve(name);
        FileStat stat;
        try {
            stat = FileStat.of(location, LinkOption.NOFOLLOW_LINKS);
        } catch (IOException e) {
            noteUnlessExcluded(FileNote.of(path, e));
            return null;
        }
        if (stat.type() == FileStat.Type.FOLDER && filter.enters(path + "/")) {
            // Its keys go on with a slash, so "a.txt" must come out before anything in "a".
            folder.names().add(name + "/");
        } else if (stat.type() == FileStat.Type.FOLDER || !filter.accepts(path)) {
            excluded++;
        } else {
            return admit(path, location, stat);
        }
        return null;
    }

    private @Nullable LocalFile admit(String path, Path location, FileStat own) {
        FileStat stat;
        try {
            stat = own.type() == FileStat.Type.LINK ? FileStat.of(location) : own;
        } catch (IOException e) {
            notes.accept(
                    e instanceof AccessDeniedException
                            ? FileNote.of(path, e)
                            : new FileNote(path, FileReason.BROKEN_LINK));
            return null;
        }
        if (stat.type() != FileStat.Type.FILE) {
            notes.accept(new FileNote(
                    path, stat.type() == FileStat.Type.FOLDER ? FileReason.FOLDER_LINK : FileReason.SPECIAL_FILE));
        } else if (!ObjectKeys.isValid(destination.key(path))) {
            notes.accept(new FileNote(
                    path, FileReason.INVALID_KEY, "A key has at most 1,023 bytes and no backslash in front."));
        } else {
            return new LocalFile(path, location, stat.stamp());
        }
        return null;
    }

    private void enter(String path, Path location) {
        PriorityQueue<String> names = new PriorityQueue<>(ObjectKeys::compare);
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(location)) {
            for (Path entry : entries) {
                String name = String.valueOf(entry.getFileName());
                if (isDecoded(name, entry)) {
                    names.add(name);
                } else if (Files.isDirectory(entry) ? filter.enters(path + name + "/") : filter.accepts(path + name)) {
                    // The URI keeps the bytes that the name lost.
                    notes.accept(new FileNote(
                            path + name, FileReason.NAME_NOT_UTF8, entry.toUri().getRawPath()));
                } else {
                    excluded++;
                }
            }
        } catch (IOException e) {
            notes.accept(FileNote.of(path, e));
        } catch (DirectoryIteratorException e) {
            notes.accept(FileNote.of(path, requireNonNull(e.getCause())));
        }
        open.push(new Folder(path, location, names));
    }

    /** For an entry that may be a file or a folder. */
    private void noteUnlessExcluded(FileNote note) {
        if (filter.enters(note.path() + "/")) {
            notes.accept(note);
        } else {
            excluded++;
        }
    }

    private static boolean isDecoded(String name, Path entry) {
        try {
            return name.indexOf('\uFFFD') < 0 || entry.resolveSibling(name).equals(entry);
        } catch (InvalidPathException e) {
            return false;
        }
    }
}
