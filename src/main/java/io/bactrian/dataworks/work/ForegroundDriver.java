package io.bactrian.dataworks.work;

import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Time;
import io.bactrian.dataworks.plan.Release;
import io.bactrian.dataworks.state.ReleaseRequest;
import io.bactrian.monitor.JobBoard;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Drives a release while a command or an exchange waits, until it has ended or settled into a long wait. */
public record ForegroundDriver(OperationContext context, String owner, BooleanSupplier stopping) {
    private static final Duration SLICE = Duration.ofMillis(200);

    public Result drive(ReleaseRequest request) {
        boolean command = owner.equals(JobBoard.COMMAND_LINE);
        if (command) {
            context.requireOutsideWindow();
        }
        long giveUp = context.time().now() + context.settings().timeout();
        Optional<Result> result = context.store().ifFree(owner, request.key(), () -> driveAlone(request));
        while (result.isEmpty()
                && !command
                && !stopping.getAsBoolean()
                && context.time().now() < giveUp) {
            context.time().pause(SLICE.toMillis());
            result = context.store().ifFree(owner, request.key(), () -> driveAlone(request));
        }
        return result.orElseGet(() -> Result.of(request.operation().name(), Status.NOT_READY)
                .withError(new Failure(
                        ErrorCode.ReleaseInProgress,
                        "The same " + request.operation()
                                + " is being driven from this data folder now. Nothing was sent.",
                        "Let it finish. The history operation shows its run.")));
    }

    private Result driveAlone(ReleaseRequest request) {
        Time time = context.time();
        Optional<Release> left = context.store().release(owner, request.key()).map(Release::new);
        Release release = left.orElseGet(
                () -> Release.begin(owner, request.key(), context.job().routeId(), request));
        left.ifPresent(open -> open.takeUpAgain(time.now()));
        ReleaseDriver driver = new ReleaseDriver(context, release);
        driver.driveDue();
        while (!release.hasSettled() && !stopping.getAsBoolean()) {
            time.pause(Math.min(SLICE.toMillis(), release.dueAt() - time.now()));
            driver.driveDue();
        }
        if (release.hasEnded() || (release.byCommand() && release.hasSettled())) {
            driver.forget();
        } else {
            release.markAnnounced();
            driver.save();
        }
        return driver.result();
    }
}
