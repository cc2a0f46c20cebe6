package io.bactrian.sls;

import io.bactrian.core.Backoff;
import io.bactrian.core.Failure;
import io.bactrian.logs.Holds;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/** Repeats a step of one shard until it works or the shard is given up, and says meanwhile why the stream holds. */
final class Persistence {
    private static final Backoff BACKOFF = new Backoff(Duration.ofMillis(200), Duration.ofSeconds(10));

    interface Step<T> {
        T run() throws Exception;
    }

    /** Ends a shard's work without a checkpoint. */
    static final class GivenUp extends RuntimeException {
        private static final long serialVersionUID = 1L;

        GivenUp() {
            super("The shard was given up", null, false, false);
        }
    }

    private final Holds holds;
    private final Set<String> sources = new HashSet<>();
    private final CountDownLatch givenUp = new CountDownLatch(1);

    Persistence(Holds holds) {
        this.holds = holds;
    }

    <T> T insist(String source, Step<T> step) {
        try {
            for (int failures = 1; !isGivenUp(); failures++) {
                try {
                    T result = step.run();
                    holds.release(source);
                    return result;
                } catch (GivenUp | InterruptedException e) {
                    throw e;
                } catch (Throwable e) {
                    // Errors too: the library would take one as leave to go on with the next pull.
                    LoggerFactory.getLogger(Persistence.class).debug("A step of {} failed", source, e);
                    hold(source, Failure.from(e));
                }
                if (givenUp.await(BACKOFF.after(failures).toMillis(), TimeUnit.MILLISECONDS)) {
                    break;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new GivenUp();
    }

    synchronized void hold(String source, Failure failure) {
        if (!isGivenUp() && !Thread.currentThread().isInterrupted()) {
            sources.add(source);
            holds.hold(source, failure);
        }
    }

    boolean isGivenUp() {
        return givenUp.getCount() == 0;
    }

    synchronized void giveUp() {
        givenUp.countDown();
        sources.forEach(holds.job()::release);
    }
}
