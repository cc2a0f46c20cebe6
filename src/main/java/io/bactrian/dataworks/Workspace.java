package io.bactrian.dataworks;

import io.bactrian.monitor.JobMonitor;
import io.bactrian.monitor.Progress;

/** One DataWorks workspace, with everything that an operation on it needs. */
record Workspace(
        String projectId,
        Settings settings,
        DataWorksClient client,
        CallBudget budget,
        StateStore store,
        RunJournal journal,
        JobMonitor job,
        Progress progress,
        Time time) {

    /** Throws if no run may be started or advanced now. */
    void requireOutsideWindow() {
        if (!settings.ignoreWindow()) {
            settings.window().requireOutside(time.now());
        }
    }
}
