package io.bactrian.oss.work;

import io.bactrian.oss.client.OssThreads;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs tasks side by side and hands their results on in the order of submission, on the submitter's thread. */
final class OrderedWorkers<T> {
    // Bounds memory, and is wide enough that small files keep flowing behind a large one.
    private static final int MOST_WAITING = 30_000;

    private final ExecutorService threads;
    private final Consumer<T> results;
    private final Deque<CompletableFuture<T>> waiting = new ArrayDeque<>();

    OrderedWorkers(ExecutorService threads, Consumer<T> results) {
        this.threads = threads;
        this.results = results;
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
            results.accept(OssThreads.await(waiting.remove()));
        }
    }

    void finish() {
        while (!waiting.isEmpty()) {
            results.accept(OssThreads.await(waiting.remove()));
        }
    }
}
