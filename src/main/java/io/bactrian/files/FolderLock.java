package io.bactrian.files;

import io.bactrian.core.Durations;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Time;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * An exclusive lock across threads and processes. The system frees it when its holder dies. Whoever waits for one says so
 * after a second, and gives up at a limit.
 */
public final class FolderLock implements AutoCloseable {
    /** How long to wait for a lock that is held only while a file is written. */
    public static final Duration USUAL_LIMIT = Duration.ofMinutes(1);

    private static final long SILENT_MILLIS = 1000;
    private static final long POLL_MILLIS = 5;
    // A file lock belongs to the whole process, so threads must take turns before they ask for it.
    private static final Map<Path, Semaphore> TURNS = new ConcurrentHashMap<>();

    /** What is done under a lock. */
    public interface Work<T> {
        T run() throws IOException;
    }

    private final Semaphore turn;
    private final FileChannel channel;

    private FolderLock(Semaphore turn, FileChannel channel) {
        this.turn = turn;
        this.channel = channel;
    }

    /** Waits for the lock that the given file stands for. After {@link #USUAL_LIMIT} that is an I/O error. */
    public static FolderLock acquire(Path lockFile) throws IOException {
        return await(lockFile, USUAL_LIMIT).orElseThrow(() -> new IOException(heldFor(lockFile, USUAL_LIMIT)));
    }

    /** Takes the lock unless someone holds it. */
    public static Optional<FolderLock> tryAcquire(Path lockFile) throws IOException {
        Semaphore turn = turnOf(lockFile);
        return turn.tryAcquire() ? lock(lockFile, turn, Time.STEADY.now()) : Optional.empty();
    }

    /** Does the work under the lock, or fails with {@code LockBusy} if that is not free within the limit. */
    public static <T> T whileHeld(Path lockFile, Duration limit, Work<T> work) throws IOException {
        FolderLock lock = await(lockFile, limit)
                .orElseThrow(() -> new Failure(
                        ErrorCode.LockBusy,
                        "Gave up waiting: " + heldFor(lockFile, limit) + ". Nothing was sent.",
                        "Let it finish, or stop it, and try again. Deleting the file does not help."));
        try {
            return work.run();
        } finally {
            lock.closeAfterWork();
        }
    }

    /** Does the work under the lock, unless someone holds it. */
    public static <T> Optional<T> ifFree(Path lockFile, Work<T> work) throws IOException {
        try (FolderLock lock = tryAcquire(lockFile).orElse(null)) {
            return lock == null ? Optional.empty() : Optional.of(work.run());
        }
    }

    private static Optional<FolderLock> await(Path lockFile, Duration limit) throws IOException {
        long start = Time.STEADY.now();
        Optional<FolderLock> lock = awaitUntil(lockFile, start + Math.min(SILENT_MILLIS, limit.toMillis()));
        if (lock.isPresent() || limit.toMillis() <= SILENT_MILLIS) {
            return lock;
        }
        LoggerFactory.getLogger(FolderLock.class)
                .warn(
                        "Waiting up to {} for the lock {}, which another route or process holds.",
                        Durations.format(limit),
                        lockFile);
        return awaitUntil(lockFile, start + limit.toMillis());
    }

    private static Optional<FolderLock> awaitUntil(Path lockFile, long deadline) throws IOException {
        Semaphore turn = turnOf(lockFile);
        try {
            return turn.tryAcquire(deadline - Time.STEADY.now(), TimeUnit.MILLISECONDS)
                    ? lock(lockFile, turn, deadline)
                    : Optional.empty();
        } catch (InterruptedException e) {
            throw stopped(lockFile);
        }
    }

    private static Semaphore turnOf(Path lockFile) throws IOException {
        Path folder = PrivateFiles.createFolder(PrivateFiles.folderOf(lockFile)).toRealPath();
        return TURNS.computeIfAbsent(folder.resolve(lockFile.getFileName()), file -> new Semaphore(1, true));
    }

    /** The system offers no wait with a limit, so this one polls. */
    private static Optional<FolderLock> lock(Path lockFile, Semaphore turn, long deadline) throws IOException {
        FileChannel channel = null;
        boolean held = false;
        try {
            channel = PrivateFiles.open(lockFile);
            held = channel.tryLock() != null;
            while (!held && Time.STEADY.now() < deadline) {
                Thread.sleep(POLL_MILLIS);
                held = channel.tryLock() != null;
            }
            return held ? Optional.of(new FolderLock(turn, channel)) : Optional.empty();
        } catch (InterruptedException e) {
            throw stopped(lockFile);
        } finally {
            if (!held) {
                release(turn, channel);
            }
        }
    }

    private static String heldFor(Path lockFile, Duration time) {
        return "another route or process has held the lock " + lockFile + " for " + Durations.format(time);
    }

    private static IOException stopped(Path lockFile) {
        Thread.currentThread().interrupt();
        return new InterruptedIOException("stopped while waiting for the lock " + lockFile);
    }

    private static void release(Semaphore turn, @Nullable FileChannel channel) throws IOException {
        try {
            if (channel != null) {
                channel.close();
            }
        } finally {
            turn.release();
        }
    }

    /** The work may have been a write, whose result must not be replaced by this fault. */
    private void closeAfterWork() {
        try {
            close();
        } catch (IOException e) {
            LoggerFactory.getLogger(FolderLock.class).debug("A lock file did not close", e);
        }
    }

    @Override
    public void close() throws IOException {
        if (channel.isOpen()) {
            release(turn, channel);
        }
    }
}
