package io.bactrian.sls.client;

import java.util.Collection;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Makes calls side by side, so that a few which get no reply delay the rest by one timeout only. */
public record FewAtOnce(Executor threads) {
    /** On the calling thread alone. */
    public static final FewAtOnce IN_TURN = new FewAtOnce(Runnable::run);

    private static final int WIDTH = 8;

    public <T> void forEach(Collection<T> items, Consumer<T> action) {
        Queue<T> left = new ConcurrentLinkedQueue<>(items);
        Runnable work = () -> {
            for (T item = left.poll(); item != null; item = left.poll()) {
                action.accept(item);
            }
        };
        CompletableFuture.allOf(Stream.generate(() -> CompletableFuture.runAsync(work, threads))
                        .limit(Math.min(WIDTH, items.size()))
                        .toArray(CompletableFuture<?>[]::new))
                .join();
    }
}
