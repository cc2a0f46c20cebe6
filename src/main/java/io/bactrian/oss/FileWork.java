package io.bactrian.oss;

import io.bactrian.cloud.CloudFailure;
import io.bactrian.core.Failure;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sorts the failures of a run's files into those that cost one file and those that stop the run. */
final class FileWork {
    // So many files in a row that ran out of retries mean an outage, which would hold up every other file as long.
    private static final int OUTAGE = 20;

    private final Halt halt;
    private final AtomicInteger unanswered = new AtomicInteger();

    private volatile @Nullable CloudFailure denial;

    FileWork(Halt halt) {
        this.halt = halt;
    }

    /** A refusal by a policy, if any file met one. */
    Optional<CloudFailure> denial() {
        return Optional.ofNullable(denial);
    }

    /** Does the work; or gives a note on why it failed; or, when the run is halting, gives {@code untouched}. */
    <T> T attempt(LocalFile file, Supplier<T> work, Function<Note, T> failed, T untouched) {
        try {
            halt.check();
            T result = work.get();
            unanswered.set(0);
            return result;
        } catch (FileTrouble e) {
            return failed.apply(e.note());
        } catch (CloudFailure e) {
            if (halt.reason().filter(e::equals).isPresent()) {
                return untouched;
            }
            if (OssErrors.isDenied(e)) {
                denial = e;
            }
            if (OssErrors.stopsTheRun(e) || (OssErrors.isWorthRetrying(e) && unanswered.incrementAndGet() >= OUTAGE)) {
                halt.because(e);
            }
            return failed.apply(new Note(file.path(), Reason.REQUEST_FAILED, e.explain()));
        } catch (Failure e) {
            halt.because(e);
            return untouched;
        }
    }
}
