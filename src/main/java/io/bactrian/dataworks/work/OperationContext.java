package io.bactrian.dataworks.work;

import io.bactrian.core.Time;
import io.bactrian.dataworks.client.DataWorksClient;
import io.bactrian.dataworks.plan.CallPostponed;
import io.bactrian.dataworks.plan.WaitSettings;
import io.bactrian.dataworks.state.ReleaseStore;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.monitor.Progress;
import java.util.Optional;

/** One DataWorks workspace, with everything that an operation on it needs. */
public record OperationContext(
        String projectId,
        WaitSettings settings,
        DataWorksClient client,
        CallBudget budget,
        ReleaseStore store,
        RunJournal journal,
        JobMonitor job,
        Progress display,
        Time time) {

    /** Throws if no run may be started or advanced now. */
    void requireOutsideWindow() {
        Optional<CallPostponed> closed = closedWindow();
        if (closed.isPresent()) {
            throw closed.get();
        }
    }

    public Optional<CallPostponed> closedWindow() {
        return settings.ignoreWindow() ? Optional.empty() : settings.window().postponement(time.now());
    }
}
