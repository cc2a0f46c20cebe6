package io.bactrian.dataworks;

import io.bactrian.change.Result;
import io.bactrian.core.Secrets;
import io.bactrian.files.FolderLock;
import io.bactrian.files.UserDocument;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The folder of release files. A file moves to pending/ when it is taken, and from there to done/ or failed/. */
final class Inbox {
    private static final String RESULT = ".result.json";

    private record Sighting(long size, FileTime modified, long since) {}

    private final Path folder;
    private final Path pending;
    private final long settleTime;
    private Map<Path, Sighting> sightings = Map.of();

    Inbox(Path folder, long settleTime) {
        this.folder = folder.toAbsolutePath().normalize();
        this.pending = this.folder.resolve("pending");
        this.settleTime = settleTime;
    }

    Path folder() {
        return folder;
    }

    /** Keeps out a second process that watches the same folder. */
    Optional<FolderLock> lock() throws IOException {
        return FolderLock.tryAcquire(Files.createDirectories(pending).resolve(".lock"));
    }

    /** Takes the files that have stopped changing. One whose name is still pending waits its turn. */
    void takeSettled(long now) throws IOException {
        Map<Path, Sighting> seen = new HashMap<>();
        List<Path> settled = new ArrayList<>();
        for (Path file : releasesIn(folder)) {
            Sighting before = sightings.get(file);
            long size = Files.size(file);
            FileTime modified = Files.getLastModifiedTime(file);
            boolean same =
                    before != null && before.size() == size && before.modified().equals(modified);
            Sighting sighting = before != null && same ? before : new Sighting(size, modified, now);
            if (now - sighting.since() >= settleTime && Files.notExists(pending.resolve(file.getFileName()))) {
                settled.add(file);
            } else {
                seen.put(file, sighting);
            }
        }
        sightings = seen;
        for (Path file : settled) {
            Files.move(file, pending.resolve(file.getFileName()), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    /** The files that have been taken, in name order. */
    List<Path> pending() throws IOException {
        return releasesIn(pending);
    }

    /** Writes a result beside a release file. Whoever may read the one may read the other. */
    void writeResult(Path file, Result result) throws IOException {
        Path temporary = file.resolveSibling(".result.tmp");
        String text = Secrets.redact(result.toJson().toPrettyString()) + "\n";
        Files.writeString(
                temporary,
                text,
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.SYNC);
        Files.move(temporary, resultOf(file), StandardCopyOption.ATOMIC_MOVE);
    }

    /** Files a release away, under a numbered name if its own is taken. The result is there before the file is. */
    Path finish(Path file, Result result) throws IOException {
        Path shelf = Files.createDirectories(folder.resolve(result.success() ? "done" : "failed"));
        String name = file.getFileName().toString();
        int dot = name.lastIndexOf('.');
        Path place = shelf.resolve(name);
        for (int number = 2; Files.exists(place); number++) {
            place = shelf.resolve(name.substring(0, dot) + "-" + number + name.substring(dot));
        }
        writeResult(place, result);
        Files.deleteIfExists(resultOf(file));
        return Files.move(file, place, StandardCopyOption.ATOMIC_MOVE);
    }

    private static Path resultOf(Path file) {
        return file.resolveSibling(file.getFileName() + RESULT);
    }

    private static List<Path> releasesIn(Path parent) throws IOException {
        try (Stream<Path> files = Files.list(parent)) {
            return files.filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
                    .filter(file ->
                            UserDocument.isDocument(file) && !file.toString().endsWith(RESULT))
                    .sorted()
                    .toList();
        }
    }
}
