package io.bactrian.index.work;

import io.bactrian.core.Failure;
import io.bactrian.index.IndexConfiguration;
import io.bactrian.index.IndexConstants;
import io.bactrian.index.IndexEndpoint;
import io.bactrian.index.IndexOperations;
import io.bactrian.index.client.Logstore;
import io.bactrian.index.plan.DesiredIndex;
import io.bactrian.index.state.IndexFolder;
import io.bactrian.job.OperationInputs;
import org.jspecify.annotations.Nullable;

/**
 * What an endpoint and a message ask for together.
 *
 * @param confirmed only if the endpoint confirms, and no header has turned it to something other than it names
 */
public record IndexRequest(
        IndexOperations operation,
        String project,
        String logstore,
        boolean merge,
        @Nullable String backup,
        boolean confirmed) {

    public static IndexRequest of(IndexEndpoint endpoint, OperationInputs inputs) {
        IndexConfiguration options = endpoint.getConfiguration();
        IndexOperations operation =
                inputs.operation(IndexOperations.class, IndexConstants.OPERATION, options.getOperation());
        String project = inputs.textOr(IndexConstants.PROJECT, endpoint.getProject());
        String logstore = inputs.textOr(IndexConstants.LOGSTORE, endpoint.getLogstore());
        String backup = inputs.text(IndexConstants.BACKUP, options.getBackup());
        boolean merge = inputs.flag(IndexConstants.MERGE, options.isMerge());
        boolean asNamed = (options.getOperation() == null || options.getOperation() == operation)
                && IndexFolder.matches(endpoint.getProject(), project)
                && IndexFolder.matches(endpoint.getLogstore(), logstore)
                && (options.getBackup() == null || options.getBackup().equals(backup))
                && (merge || !options.isMerge());
        return new IndexRequest(operation, project, logstore, merge, backup, options.isConfirm() && asNamed);
    }

    DesiredIndex.Mode mode() {
        if (operation == IndexOperations.restore) {
            return DesiredIndex.Mode.RESTORE;
        }
        return merge ? DesiredIndex.Mode.MERGE : DesiredIndex.Mode.WHOLE;
    }

    /** The one logstore that is meant. */
    public Logstore target() {
        if (project.equals(Logstore.ANY) || logstore.equals(Logstore.ANY)) {
            throw Failure.missing(
                    "The " + (project.equals(Logstore.ANY) ? "project" : "logstore") + " is not named.",
                    "Give --project and --logstore; in a route, name both in the URI or in headers.");
        }
        return new Logstore(project, logstore);
    }
}
