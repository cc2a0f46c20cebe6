package io.bactrian.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** An exclusive lock across threads and processes. The system frees it when its holder dies. */
public final class FolderLock implements AutoCloseable {
    // A file lock belongs to the whole process, so threads must take turns before they ask for it.
    private static final Map<Path, Semaphore> TURNS = new ConcurrentHashMap<>();

    private final Semaphore turn;
    private final FileChannel channel;

    private FolderLock(Semaphore turn, FileChannel channel) {
        this.turn = turn;
        this.channel = channel;
    }

    /** Waits for the lock that the given file stands for. */
    public static FolderLock acquire(Path lockFile) throws IOException {
        Semaphore turn = turnOf(lockFile);
        turn.acquireUninterruptibly();
        return lock(lockFile, turn, true).orElseThrow();
    }

    /** Takes the lock unless someone holds it. */
    public static Optional<FolderLock> tryAcquire(Path lockFile) throws IOException {
        Semaphore turn = turnOf(lockFile);
        return turn.tryAcquire() ? lock(lockFile, turn, false) : Optional.empty();
    }

    private static Semaphore turnOf(Path lockFile) throws IOException {
        Path folder = PrivateFiles.createFolder(PrivateFiles.folderOf(lockFile)).toRealPath();
        return TURNS.computeIfAbsent(folder.resolve(lockFile.getFileName()), file -> new Semaphore(1));
    }

    private static Optional<FolderLock> lock(Path lockFile, Semaphore turn, boolean wait) throws IOException {
        FileChannel channel = null;
        boolean held = false;
        try {
            channel = PrivateFiles.open(lockFile);
            held = (wait ? channel.lock() : channel.tryLock()) != null;
            return held ? Optional.of(new FolderLock(turn, channel)) : Optional.empty();
        } finally {
            if (!held) {
                release(turn, channel);
            }
        }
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

    @Override
    public void close() throws IOException {
        if (channel.isOpen()) {
            release(turn, channel);
        }
    }
}
