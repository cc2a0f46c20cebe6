package io.bactrian.sls.shard;

import io.bactrian.core.Failure;
import io.bactrian.logs.LogPull;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Where a reader's pulls go. */
public interface PullRoute {

    Passage open(LogPull logs, String nextCursor);

    /** One pull's way through the route, over all attempts. */
    interface Passage {
        /** Throws unless the route has taken every log. The future completes once all are confirmed too. */
        CompletableFuture<Void> attempt() throws InterruptedException;

        /** Once an attempt has succeeded: the route for the same logs, read again, that knows what was confirmed. */
        PullRoute again();

        /** Why the attempt under way is stuck, if it is. It must not block. */
        Optional<Failure> trouble();

        /** Calls off whatever still works on the pull. */
        void abandon();
    }
}
