package io.bactrian.job;

import io.bactrian.change.Result;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Secrets;
import io.bactrian.core.Time;
import io.bactrian.files.FolderLock;
import io.bactrian.files.SettledFiles;
import io.bactrian.files.UserDocument;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A folder that users drop files in. A file moves to pending/ when it is taken, and from there to done/ or failed/,
 * beside its result. Use it under its {@link #lock}.
 */
public final class Inbox {
    private static final String RESULT = ".result.json";

    private final Path folder;
    private final Path pending;
    private final SettledFiles settling;

    public Inbox(Path folder, Duration settleTime, Time time) {
        this.folder = folder.toAbsolutePath().normalize();
        this.pending = this.folder.resolve("pending");
        this.settling = new SettledFiles(settleTime, time);
    }

    public Path folder() {
        return folder;
    }

    /** Keeps out a second process that watches the same folder. Makes the folder if it is missing. */
    public Optional<FolderLock> lock() throws IOException {
        return FolderLock.tryAcquire(Files.createDirectories(pending).resolve(".lock"));
    }

    /** Takes the files that have stopped changing. One whose name is still pending waits its turn. */
    public void takeSettled() throws IOException {
        List<Path> waiting = documentsIn(folder);
        settling.keepOnly(waiting);
        for (Path file : waiting) {
            Path taken = pending.resolve(file.getFileName());
            if (settling.hasSettled(file) && Files.notExists(taken) && Files.exists(file)) {
                Files.move(file, taken, StandardCopyOption.ATOMIC_MOVE);
            }
        }
    }

    /** The files that have been taken, by this process or an earlier one, in name order. */
    public List<Path> pending() throws IOException {
        return documentsIn(pending);
    }

    /** Writes a result beside a file. Whoever may read the one may read the other. */
    public void writeResult(Path file, Result result) throws IOException {
        Path temporary = file.resolveSibling(".result.tmp");
        Files.writeString(
                temporary,
                Secrets.redact(result.toJson().toPrettyString()) + "\n",
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.SYNC);
        Files.move(temporary, resultOf(file), StandardCopyOption.ATOMIC_MOVE);
    }

    /**
     * Moves a pending file to done/ or failed/, and returns its new place. It gets a number if an earlier file or result
     * has its name. The result is there before the file is.
     */
    public Path finish(Path file, Result result) throws IOException {
        Path shelf = Files.createDirectories(folder.resolve(result.success() ? "done" : "failed"));
        String name = file.getFileName().toString();
        int dot = name.lastIndexOf('.');
        Path place = shelf.resolve(name);
        for (int number = 2; Files.exists(place) || Files.isRegularFile(resultOf(place)); number++) {
            place = shelf.resolve(name.substring(0, dot) + "-" + number + name.substring(dot));
        }
        writeResult(place, result);
        Files.deleteIfExists(resultOf(file));
        return Files.move(file, place, StandardCopyOption.ATOMIC_MOVE);
    }

    /** What to tell the user of a fault in any of these steps. */
    public Failure explain(Exception fault) {
        return fault instanceof Failure failure
                ? failure
                : new Failure(
                        ErrorCode.InboxNotUsable,
                        "Cannot work in " + folder + ": " + Failure.reason(fault) + ".",
                        "Check the folder and its permissions.",
                        fault);
    }

    private static Path resultOf(Path file) {
        return file.resolveSibling(file.getFileName() + RESULT);
    }

    private static List<Path> documentsIn(Path parent) throws IOException {
        try (Stream<Path> files = Files.list(parent)) {
            return files.filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
                    .filter(file ->
                            UserDocument.isDocument(file) && !file.toString().endsWith(RESULT))
                    .sorted()
                    .toList();
        }
    }
}
