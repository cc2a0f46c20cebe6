package io.bactrian.oss;

import io.bactrian.core.Backoff;
import io.bactrian.core.Failure;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Why a run must end early, once any of its threads has found a reason. */
final class Halt {
    static final String INTERRUPTED = "Interrupted";
    private static final Duration GLANCE = Duration.ofMillis(200);

    private final BooleanSupplier stopping;
    private final AtomicReference<@Nullable Failure> reason = new AtomicReference<>();

    Halt(BooleanSupplier stopping) {
        this.stopping = stopping;
    }

    void because(Failure failure) {
        reason.compareAndSet(null, failure);
    }

    Optional<Failure> reason() {
        if (reason.get() == null && stopping.getAsBoolean()) {
            because(new Failure(INTERRUPTED, "Stopped before the run ended.", "The next run goes on from here."));
        }
        return Optional.ofNullable(reason.get());
    }

    void check() {
        Optional<Failure> found = reason();
        if (found.isPresent()) {
            throw found.get();
        }
    }

    /** Sleeps, but not past a halt. */
    void pause(Duration time) {
        for (Duration left = time; left.compareTo(Duration.ZERO) > 0; left = left.minus(GLANCE)) {
            check();
            Backoff.pause(left.compareTo(GLANCE) < 0 ? left : GLANCE);
        }
    }
}
