package io.bactrian.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bactrian.testing.JavaProcess;
import io.bactrian.testing.Patience;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderLockTest {
    @TempDir
    Path folder;

    @Test
    void threadsTakeTurnsHoweverThePathIsSpelled() throws Exception {
        FolderLock first = FolderLock.acquire(folder.resolve("new/lock"));
        FutureTask<FolderLock> second = new FutureTask<>(() -> FolderLock.acquire(folder.resolve("new/../new/lock")));
        Thread waiter = new Thread(second);
        waiter.start();

        Patience.eventually().until(() -> waiter.getState() == Thread.State.TIMED_WAITING);
        first.close();
        try (FolderLock held = second.get()) {
            first.close();
            assertThat(held).isNotSameAs(first);
            assertThat(FolderLock.tryAcquire(folder.resolve("new/lock"))).isEmpty();
        }
    }

    @Test
    void aLockIsFreedWhenItsProcessIsKilled() throws IOException {
        Path file = folder.resolve("lock");
        try (JavaProcess holder = new JavaProcess(Holder.class, file.toString())) {
            holder.awaitLine("held");
            assertThat(FolderLock.tryAcquire(file)).isEmpty();
        }

        Optional<FolderLock> freed = FolderLock.tryAcquire(file);
        assertThat(freed).isPresent();
        freed.get().close();
    }

    @Test
    void aFailedAttemptDoesNotKeepTheTurn() throws IOException {
        Path file = Files.createDirectory(folder.resolve("lock"));
        assertThatThrownBy(() -> FolderLock.acquire(file)).isInstanceOf(IOException.class);
        Files.delete(file);

        Optional<FolderLock> next = FolderLock.tryAcquire(file);
        assertThat(next).isPresent();
        next.get().close();
    }

    static final class Holder {
        public static void main(String[] arguments) throws IOException {
            FolderLock lock = FolderLock.acquire(Path.of(arguments[0]));
            try (lock) {
                System.out.println("held");
                System.in.read();
            }
        }
    }

    @Test
    void aWaitHasALimitAndNamesTheLock(@TempDir Path data) throws Exception {
        Path file = data.resolve("busy.lock");
        FolderLock held = FolderLock.acquire(file);
        try (held) {
            assertThat(FolderLock.ifFree(file, () -> "ran")).isEmpty();
            assertThatThrownBy(() -> FolderLock.whileHeld(file, Duration.ofMillis(50), () -> "ran"))
                    .hasMessageContaining(file + " for 50ms")
                    .hasFieldOrPropertyWithValue("code", "LockBusy");
        }
        assertThat(FolderLock.whileHeld(file, Duration.ZERO, () -> "ran")).isEqualTo("ran");
        assertThat(FolderLock.ifFree(file, () -> "ran")).contains("ran");
    }
}
