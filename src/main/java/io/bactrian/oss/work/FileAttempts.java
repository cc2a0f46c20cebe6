package io.bactrian.oss.work;

import io.bactrian.cloud.CloudFailure;
import io.bactrian.core.Failure;
import io.bactrian.oss.client.OssErrors;
import io.bactrian.oss.plan.FileNote;
import io.bactrian.oss.plan.FileReason;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sorts the failures of a run's files into those that cost one file and those that stop the run. */
final class FileAttempts {
    // So many files in a row that ran out of retries mean an outage, which would hold up every other file as long.
    private static final int OUTAGE = 20;

    private final Cancellation cancellation;
    private final AtomicInteger unanswered = new AtomicInteger();

    private volatile @Nullable CloudFailure denial;

    FileAttempts(Cancellation cancellation) {
        this.cancellation = cancellation;
    }

    /** A refusal by a policy, if any file met one. */
    Optional<CloudFailure> denial() {
        return Optional.ofNullable(denial);
    }

    /** Does the work; or gives a note on why it failed; or, when the run is halting, gives {@code untouched}. */
    <T> T attempt(LocalFile file, Supplier<T> work, Function<FileNote, T> failed, T untouched) {
        try {
            cancellation.check();
            T result = work.get();
            unanswered.set(0);
            return result;
        } catch (FileFailure e) {
            return failed.apply(e.note());
        } catch (CloudFailure e) {
            if (cancellation.reason().filter(e::equals).isPresent()) {
                return untouched;
            }
            if (OssErrors.isDenied(e)) {
                denial = e;
            }
            if (OssErrors.stopsTheRun(e) || (OssErrors.isWorthRetrying(e) && unanswered.incrementAndGet() >= OUTAGE)) {
                cancellation.because(e);
            }
            return failed.apply(new FileNote(file.path(), FileReason.REQUEST_FAILED, e.explain()));
        } catch (Failure e) {
            cancellation.because(e);
            return untouched;
        }
    }
}
