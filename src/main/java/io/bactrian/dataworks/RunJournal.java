package io.bactrian.dataworks;

import static java.util.Objects.requireNonNull;

import io.bactrian.change.Confirmation;
import io.bactrian.change.Journal;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.Failure;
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
                        .withStatus(DataWorksClient.mayHaveActed(failure) ? Status.INCOMPLETE : Status.FAILED);
            }
        });
        Failure failure = failed.get();
        if (failure != null) {
            throw failure;
        }
    }

    void settled(Order order, Target target) {
        if (target.confirmation != null && !target.confirmation.provided()) {
            return;
        }
        String id = target.objectId != null ? target.objectId : requireNonNull(target.runId);
        try {
            journal.attempt(
                    order.operation().name(), target(id), order.confirmation(target), () -> Reports.of(order, target));
        } catch (Failure e) {
            LOG.error("{} is {}, which the journal did not take: {}", id, target.status.label(), e.explain());
        }
    }
}
