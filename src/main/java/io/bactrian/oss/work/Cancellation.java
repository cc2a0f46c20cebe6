package io.bactrian.oss.work;

import io.bactrian.core.Failure;
import io.bactrian.core.Time;
import io.bactrian.oss.client.OssErrors;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Why a run must end early, once any of its threads has found a reason. */
public final class Cancellation {
    private final BooleanSupplier stopping;
    private final AtomicReference<@Nullable Failure> reason = new AtomicReference<>();

    Cancellation(BooleanSupplier stopping) {
        this.stopping = stopping;
    }

    void because(Failure failure) {
        reason.compareAndSet(null, failure);
    }

    Optional<Failure> reason() {
        if (reason.get() == null && stopping.getAsBoolean()) {
            because(OssErrors.stopped());
        }
        return Optional.ofNullable(reason.get());
    }

    void check() {
        Optional<Failure> found = reason();
        if (found.isPresent()) {
            throw found.get();
        }
    }

    /** Time whose pauses end with the run. */
    Time time() {
        return Time.STEADY.checking(this::check);
    }
}
