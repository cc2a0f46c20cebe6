package io.bactrian.index;

import io.bactrian.change.Options;
import io.bactrian.core.Failure;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;

/**
 * What an endpoint and a message ask for together.
 *
 * @param confirmed only if the endpoint confirms, and no header has turned it to something other than it names
 */
record IndexRequest(
        IndexOperations operation,
        String project,
        String logstore,
        boolean merge,
        @Nullable String backup,
        boolean confirmed) {

    static IndexRequest of(IndexEndpoint endpoint, Message message) {
        IndexConfiguration options = endpoint.getConfiguration();
        IndexOperations operation =
                Options.operation(IndexOperations.class, operationName(endpoint, message), IndexConstants.OPERATION);
        String project = message.getHeader(IndexConstants.PROJECT, endpoint.getProject(), String.class);
        String logstore = message.getHeader(IndexConstants.LOGSTORE, endpoint.getLogstore(), String.class);
        String backup = message.getHeader(IndexConstants.BACKUP, options.getBackup(), String.class);
        boolean merge = flag(message.getHeader(IndexConstants.MERGE, options.isMerge(), String.class));
        boolean asNamed = (options.getOperation() == null || options.getOperation() == operation)
                && IndexFolder.matches(endpoint.getProject(), project)
                && IndexFolder.matches(endpoint.getLogstore(), logstore)
                && (options.getBackup() == null || options.getBackup().equals(backup))
                && (merge || !options.isMerge());
        return new IndexRequest(operation, project, logstore, merge, backup, options.isConfirm() && asNamed);
    }

    static @Nullable String operationName(IndexEndpoint endpoint, Message message) {
        Object named = message.getHeader(
                IndexConstants.OPERATION, endpoint.getConfiguration().getOperation());
        return named == null ? null : named.toString();
    }

    private static boolean flag(String text) {
        if (!text.matches("(?i)true|false")) {
            throw Failure.invalid(
                    "The header " + IndexConstants.MERGE + " is \"" + text + "\".", "Set it to true or false.");
        }
        return Boolean.parseBoolean(text);
    }

    Wish.Mode mode() {
        if (operation == IndexOperations.restore) {
            return Wish.Mode.RESTORE;
        }
        return merge ? Wish.Mode.MERGE : Wish.Mode.WHOLE;
    }

    /** The one logstore that is meant. */
    Logstore target() {
        if (project.equals(IndexEndpoint.ANY) || logstore.equals(IndexEndpoint.ANY)) {
            throw Failure.missing(
                    "The " + (project.equals(IndexEndpoint.ANY) ? "project" : "logstore") + " is not named.",
                    "Give --project and --logstore; in a route, name both in the URI or in headers.");
        }
        return new Logstore(project, logstore);
    }
}
