package io.bactrian.sls.shard;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.camel.builder.ThreadPoolProfileBuilder;
import org.apache.camel.spi.ExecutorServiceManager;

/**
 * The one thread that owns a consumer's state. It never waits: whatever may block runs on a {@link Lane}, and its
 * outcome comes back here. So readers and members need no locks, and a shard that waits needs no thread.
 */
public final class EventLoop implements AutoCloseable {
    private final ExecutorServiceManager manager;
    private final ScheduledExecutorService loop;
    private final ExecutorService workers;
    private final Consumer<Throwable> onCrash;

    /** After an event has thrown, no state can be trusted: the loop closes and tells {@code onCrash}. */
    public EventLoop(ExecutorServiceManager manager, Object owner, String name, Consumer<Throwable> onCrash) {
        this.manager = manager;
        this.onCrash = onCrash;
        // Every shard has a timer, and Camel's default profile refuses more than 1,000.
        loop = manager.newScheduledThreadPool(
                owner,
                name,
                new ThreadPoolProfileBuilder(name).poolSize(1).maxQueueSize(-1).build());
        workers = manager.newCachedThreadPool(owner, name + "-worker");
    }

    /** Any thread may call this. Once the loop is closed, events are dropped. */
    public void post(Runnable event) {
        var unused = after(Duration.ZERO, event);
    }

    public Future<?> after(Duration delay, Runnable event) {
        try {
            return loop.schedule(() -> run(event), delay.toNanos(), TimeUnit.NANOSECONDS);
        } catch (RejectedExecutionException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    private void run(Runnable event) {
        try {
            if (!loop.isShutdown()) {
                event.run();
            }
        } catch (RuntimeException | Error e) {
            if (!loop.isShutdown()) {
                onCrash.accept(e);
                close();
            }
        }
    }

    /** Runs work on a thread that no lane counts. Any thread may call this. */
    public void offload(Runnable blocking) {
        workers.execute(blocking);
    }

    /** Interrupts whatever still runs. */
    @Override
    public void close() {
        manager.shutdownNow(loop);
        manager.shutdownNow(workers);
    }
}
