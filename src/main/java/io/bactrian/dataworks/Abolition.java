package io.bactrian.dataworks;

import io.bactrian.change.Confirmation;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import org.jspecify.annotations.Nullable;

/** Cancels a run, and reads it back as Cancel or Termination. */
record Abolition(Workspace workspace, String runId) {
    private static final String OPERATION = DataWorksOperations.abolish.name();

    Result run(boolean confirmed) {
        Confirmation confirmation = Confirmation.of("--confirm", confirmed);
        if (!confirmed) {
            return confirmation.refusal(OPERATION, "abolish run " + runId + " for good", "confirm");
        }
        Run run = workspace.client().run(runId);
        if (run.state().isAbolished() || run.state() == Run.State.SUCCESS) {
            return report(run, Status.UNCHANGED, null).withConfirmation(confirmation);
        }
        RunJournal journal = workspace.journal();
        return journal.journal().attempt(OPERATION, journal.target(runId), confirmation, this::sendAndReadBack);
    }

    private Result sendAndReadBack() {
        CloudFailure failure = null;
        try {
            workspace.client().abolish(runId);
        } catch (CloudFailure e) {
            failure = e;
        }
        boolean refused = failure != null && !DataWorksClient.mayHaveActed(failure);
        try {
            return readBack(failure, refused);
        } catch (Failure e) {
            if (failure != null && refused) {
                return Result.failed(OPERATION, failure);
            }
            return Result.failed(
                            OPERATION,
                            new Failure(
                                    e.code(),
                                    "Run " + runId + " may have been abolished, but could not be read back. "
                                            + e.getMessage(),
                                    e.remedy() + " Then look again with the status operation."))
                    .withStatus(Status.INCOMPLETE);
        }
    }

    private Result readBack(@Nullable CloudFailure failure, boolean refused) {
        Time time = workspace.time();
        Settings settings = workspace.settings();
        long sent = time.now();
        // A request that got no reply and shows no effect is not worth the whole timeout.
        long giveUp = sent + Math.min(settings.timeout(), failure == null ? Long.MAX_VALUE : settings.lookupTime());
        Run run = workspace.client().run(runId);
        while (!refused && !isOver(run) && time.now() < giveUp) {
            time.pause(Math.min(giveUp - time.now(), settings.pauseAfter(time.now() - sent)));
            run = workspace.client().run(runId);
        }
        return report(run, Status.COMPLETED, failure);
    }

    private static boolean isOver(Run run) {
        return run.state() == Run.State.SUCCESS || run.state().isFailure();
    }

    private Result report(Run run, Status ifAbolished, @Nullable CloudFailure failure) {
        Result result = Result.of(OPERATION, ifAbolished)
                .withData(Json.object().put("project_id", workspace.projectId()).setAll(Reports.describe(run)))
                .withVerification(Reports.verification(run))
                .withRequestId(run.requestId());
        if (run.state().isAbolished()) {
            workspace.store().forgetRun(run);
            return result;
        }
        if (isOver(run)) {
            return result.withStatus(Status.FAILED)
                    .withError(new Failure(
                            "RunEnded",
                            "Run " + runId + " has ended as " + run.status() + ", so it cannot be abolished.",
                            "To take a deployed object out of production, use offline."));
        }
        if (failure != null) {
            return result.withStatus(DataWorksClient.mayHaveActed(failure) ? Status.NOT_READY : Status.FAILED)
                    .withError(failure);
        }
        return result.withStatus(Status.NOT_READY)
                .withError(new Failure(
                        "Timeout",
                        "DataWorks agreed to abolish run " + runId + ", but it is still " + run.status() + ".",
                        "Look again with the status operation."));
    }
}
