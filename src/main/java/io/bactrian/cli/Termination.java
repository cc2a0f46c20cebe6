package io.bactrian.cli;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;

/** Lets a long-running command finish its work after SIGTERM or Ctrl-C, and exit with its own code. */
public final class Termination {
    private static final Duration GRACE = Duration.ofSeconds(28);
    private static final CountDownLatch REQUESTED = new CountDownLatch(1);
    private static final CompletableFuture<Integer> EXIT_CODE = new CompletableFuture<>();
    private static volatile boolean ownsProcess;
    private static boolean listening;

    private Termination() {}

    /** From now on a signal asks the command to stop, and no longer ends the process at once. */
    public static synchronized void listen() {
        if (ownsProcess && !listening) {
            listening = true;
            Runtime.getRuntime().addShutdownHook(new Thread(Termination::letCommandFinish, "termination"));
        }
    }

    /** Waits up to {@code time}, and says whether the command should stop. Interrupting its thread also asks that. */
    public static boolean isRequestedWithin(Duration time) {
        listen();
        try {
            return REQUESTED.await(time.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            return true;
        }
    }

    public static void awaitRequest() {
        isRequestedWithin(Duration.ofMillis(Long.MAX_VALUE));
    }

    /** Runs the process's one command and exits with its code. */
    static void runAndExit(IntSupplier command) {
        ownsProcess = true;
        int code = 1;
        try {
            code = command.getAsInt();
        } finally {
            EXIT_CODE.complete(code);
        }
        System.exit(code);
    }

    private static void letCommandFinish() {
        if (EXIT_CODE.isDone()) {
            return;
        }
        REQUESTED.countDown();
        Runtime.getRuntime()
                .halt(EXIT_CODE
                        .completeOnTimeout(1, GRACE.toSeconds(), TimeUnit.SECONDS)
                        .join());
    }
}
