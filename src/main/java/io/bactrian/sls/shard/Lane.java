package io.bactrian.sls.shard;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs one kind of blocking work on a bounded number of threads. Each logstore waits in a line of its own, and the
 * lines take turns. Only the event loop calls it.
 */
public final class Lane {
    private static final long SLOW_NANOS = Duration.ofSeconds(1).toNanos();
    private static final int WIDEST = 4;

    private final EventLoop loop;
    private final int width;
    private final BooleanSupplier mayWiden;
    private final Deque<Line> turns = new ArrayDeque<>();
    private final List<Task> running = new ArrayList<>();

    /** While {@code mayWiden}, slow tasks do not count, so that a silent logstore cannot block the lane. */
    Lane(EventLoop loop, int width, BooleanSupplier mayWiden) {
        this.loop = loop;
        this.width = width;
        this.mayWiden = mayWiden;
    }

    /** A line that may use the whole lane. */
    public Line line() {
        return new Line(busy -> busy < width);
    }

    /** A line that leaves room for others. {@code mayStart} is told how many of its tasks are running. */
    Line sharedLine(IntPredicate mayStart) {
        return new Line(busy -> busy < width / WIDEST && mayStart.test(busy));
    }

    void dispatch() {
        for (int refused = 0; refused < turns.size() && hasRoom(); ) {
            Line line = turns.removeFirst();
            if (line.mayStart.test(line.busy)) {
                line.waiting.removeFirst().start();
                refused = 0;
            } else {
                refused++;
            }
            if (!line.waiting.isEmpty()) {
                turns.addLast(line);
            }
        }
    }

    private boolean hasRoom() {
        if (running.size() < width) {
            return true;
        }
        // The list is in the order of starting, so this one is slow if fewer than a lane's width are not.
        long started = running.get(running.size() - width).started;
        return running.size() < WIDEST * width && System.nanoTime() - started > SLOW_NANOS && mayWiden.getAsBoolean();
    }

    /** The tasks of one logstore, first in, first out. */
    public final class Line {
        private final IntPredicate mayStart;
        private final Deque<Task> waiting = new ArrayDeque<>();
        private int busy;

        private Line(IntPredicate mayStart) {
            this.mayStart = mayStart;
        }

        /** Runs {@code work} on a thread, and then {@code done} on the loop, even if the task was cancelled. */
        public Task submit(Runnable work, Runnable done) {
            Task task = new Task(this, work, done);
            if (waiting.isEmpty()) {
                turns.addLast(this);
            }
            waiting.addLast(task);
            dispatch();
            return task;
        }
    }

    /** One piece of work. */
    public final class Task {
        private final Line line;
        private final Runnable work;
        private final Runnable done;
        private long started;
        private boolean cancelled;
        private @Nullable Thread thread;

        private Task(Line line, Runnable work, Runnable done) {
            this.line = line;
            this.work = work;
            this.done = done;
        }

        private void start() {
            started = System.nanoTime();
            line.busy++;
            running.add(this);
            loop.offload(this::run);
        }

        private void run() {
            try {
                if (enter()) {
                    work.run();
                }
            } finally {
                leave();
                loop.post(this::finish);
            }
        }

        private synchronized boolean enter() {
            thread = Thread.currentThread();
            return !cancelled;
        }

        private synchronized void leave() {
            thread = null;
        }

        private void finish() {
            line.busy--;
            running.remove(this);
            done.run();
            dispatch();
        }

        synchronized void cancel() {
            cancelled = true;
            if (thread != null) {
                thread.interrupt();
            } else if (line.waiting.remove(this)) {
                if (line.waiting.isEmpty()) {
                    turns.remove(line);
                }
                loop.post(done);
            }
        }
    }
}
