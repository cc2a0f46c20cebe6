package io.bactrian.logs;

import static java.util.Objects.requireNonNull;

import io.bactrian.logs.bytes.RewrittenLogs;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What rules made of a pull. Like {@link PullBytes}, it has its buffer only while someone has it open, so that the next
 * pull can reuse it. A route that reads after the exchange has ended runs the rules again.
 */
public final class RewrittenPull {
    private final Supplier<RewrittenLogs> rewriting;
    private final BufferPool pool;
    private final int size;
    private final Lease first;
    private @Nullable RewrittenLogs logs;
    private int readers;

    /** The logs, valid until closed. */
    public final class Lease implements AutoCloseable {
        private @Nullable RewrittenLogs open;

        private Lease(RewrittenLogs open) {
            this.open = open;
            readers++;
        }

        public RewrittenLogs logs() {
            return requireNonNull(open, "closed");
        }

        @Override
        public void close() {
            synchronized (RewrittenPull.this) {
                if (open != null && --readers == 0) {
                    logs = null;
                    pool.giveBack(open.array());
                }
                open = null;
            }
        }
    }

    /** It is open from the start, until {@link #release}. */
    public RewrittenPull(RewrittenLogs logs, Supplier<RewrittenLogs> rewriting, BufferPool pool) {
        this.logs = logs;
        this.rewriting = rewriting;
        this.pool = pool;
        size = logs.size();
        first = new Lease(logs);
    }

    public static RewrittenPull empty() {
        RewrittenLogs none = new RewrittenLogs(new byte[0]);
        return new RewrittenPull(none, () -> none, new BufferPool(0));
    }

    int size() {
        return size;
    }

    public synchronized Lease open() {
        if (logs == null) {
            logs = rewriting.get();
        }
        return new Lease(logs);
    }

    /** Says that the route has finished with the logs, as far as anyone knows. */
    public void release() {
        first.close();
    }
}
