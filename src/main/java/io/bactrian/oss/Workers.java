package io.bactrian.oss;

import io.bactrian.core.Failure;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs tasks side by side and hands their results on in the order of submission, on the submitter's thread. */
final class Workers<T> implements AutoCloseable {
    // Bounds memory, and is wide enough that small files keep flowing behind a large one.
    private static final int MOST_WAITING = 30_000;

    private final ExecutorService threads;
    private final Consumer<T> results;
    private final Deque<CompletableFuture<T>> waiting = new ArrayDeque<>();

    Workers(String name, int count, Consumer<T> results) {
        this.threads = Executors.newFixedThreadPool(count, named(name));
        this.results = results;
    }

    static ThreadFactory named(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        };
    }

    /** A task's result, or what it threw. */
    static <T> T await(Future<T> task) {
        try {
            return task.get();
        } catch (ExecutionException e) {
            throw Failure.from(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failure(Halt.INTERRUPTED, "Stopped before the run ended.", "The next run goes on from here.", e);
        }
    }

    void submit(Supplier<T> task) {
        queue(CompletableFuture.supplyAsync(task, threads));
    }

    /** Adds a result that needs no work, in its place in the order. */
    void pass(T result) {
        if (waiting.isEmpty()) {
            results.accept(result);
        } else {
            queue(CompletableFuture.completedFuture(result));
        }
    }

    private void queue(CompletableFuture<T> task) {
        waiting.add(task);
        while (!waiting.isEmpty()
                && (waiting.size() > MOST_WAITING || waiting.element().isDone())) {
            results.accept(await(waiting.remove()));
        }
    }

    void finish() {
        while (!waiting.isEmpty()) {
            results.accept(await(waiting.remove()));
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
