package io.bactrian.dataworks;

import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.Failure;
import io.bactrian.monitor.JobBoard;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Drives a release while a command or an exchange waits, until it has ended or settled into a long wait. */
record Foreground(Workspace workspace, String owner, BooleanSupplier stopping) {
    private static final long SLICE = 200;

    Result drive(Order order) {
        boolean command = owner.equals(JobBoard.COMMAND_LINE);
        if (command) {
            workspace.requireOutsideWindow();
        }
        long giveUp = workspace.time().now() + workspace.settings().timeout();
        while (true) {
            Optional<Result> result = workspace.store().ifFree(owner, order.key(), () -> driveAlone(order));
            if (result.isPresent()) {
                return result.get();
            }
            if (command || stopping.getAsBoolean() || workspace.time().now() >= giveUp) {
                Failure busy = new Failure(
                        "ReleaseInProgress",
                        "The same " + order.operation()
                                + " is being driven from this data folder now. Nothing was sent.",
                        "Let it finish. The history operation shows its run.");
                return Result.failed(order.operation().name(), busy).withStatus(Status.NOT_READY);
            }
            workspace.time().pause(SLICE);
        }
    }

    private Result driveAlone(Order order) {
        Time time = workspace.time();
        Optional<Release> left = workspace.store().release(owner, order.key());
        Release release = left.orElseGet(
                () -> Release.of(owner, order.key(), workspace.job().routeId(), order));
        left.ifPresent(open -> open.askAgain(time.now()));
        ReleaseDriver driver = new ReleaseDriver(workspace, release);
        driver.pass();
        while (!release.hasSettled() && !stopping.getAsBoolean()) {
            time.pause(Math.min(SLICE, release.dueAt() - time.now()));
            driver.pass();
        }
        if (release.hasEnded() || (release.byCommand() && release.hasSettled())) {
            workspace.store().forget(release);
        } else {
            release.takeNews();
            driver.save();
        }
        return Reports.of(workspace, release);
    }
}
