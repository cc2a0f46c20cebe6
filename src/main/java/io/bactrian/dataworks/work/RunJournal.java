package io.bactrian.dataworks.work;

import io.bactrian.change.Confirmation;
import io.bactrian.change.Journal;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.cloud.OpenApiCaller;
import io.bactrian.core.Failure;
import io.bactrian.dataworks.DataWorksConstants;
import io.bactrian.dataworks.client.DataWorksClient;
import io.bactrian.dataworks.plan.ObjectProgress;
import io.bactrian.dataworks.plan.ReleaseReport;
import io.bactrian.dataworks.state.ReleaseRequest;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Journal lines for runs: one for each write, and one for each read that settles how a run went. */
record RunJournal(Journal journal, String projectId) {
    private static final Logger LOG = LoggerFactory.getLogger(RunJournal.class);

    String target(String id) {
        return DataWorksConstants.SCHEME + ":" + projectId + "/" + id;
    }

    /**
     * Makes a write and passes its failure on. Its line says {@code not_ready}, since no read has shown it done yet.
     *
     * @param write returns the line's evidence
     */
    void send(
            String operation,
            String id,
            @Nullable Confirmation confirmation,
            DataWorksClient client,
            Supplier<Map<String, String>> write) {
        AtomicReference<Failure> failed = new AtomicReference<>();
        journal.attempt(operation, target(id), confirmation, () -> {
            try {
                return Result.of(operation, Status.NOT_READY)
                        .withVerification(write.get())
                        .withRequestId(client.lastRequestId());
            } catch (RuntimeException e) {
                Failure failure = Failure.from(e);
                failed.set(failure);
                return Result.failed(operation, failure)
                        .withStatus(OpenApiCaller.mayHaveActed(failure) ? Status.INCOMPLETE : Status.FAILED);
            }
        });
        Failure failure = failed.get();
        if (failure != null) {
            throw failure;
        }
    }

    void settled(ReleaseRequest request, ObjectProgress progress) {
        Confirmation confirmation = progress.confirmation(request);
        if (confirmation != null && !confirmation.provided()) {
            return;
        }
        String id = progress.id();
        try {
            journal.attempt(
                    request.operation().name(), target(id), confirmation, () -> ReleaseReport.of(request, progress));
        } catch (Failure e) {
            LOG.error(
                    "{} is {}, which the journal did not take: {}",
                    id,
                    progress.status().label(),
                    e.explain());
        }
    }
}
