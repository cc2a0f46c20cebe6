package io.bactrian.index;

import io.bactrian.core.Failure;
import io.bactrian.files.UserDocument;
import io.bactrian.monitor.Finding;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Doctor's checks of an index endpoint. They only read. */
final class IndexDoctor {
    private IndexDoctor() {}

    static List<Finding> examine(IndexEndpoint endpoint) {
        IndexConfiguration options = endpoint.getConfiguration();
        try (IndexClient client = new IndexClient(options)) {
            List<Finding> findings = new ArrayList<>(client.access().diagnose());
            if (findings.stream().noneMatch(Finding::failed)) {
                findings.addAll(indexes(endpoint, client));
            }
            return findings;
        } catch (Failure e) {
            return List.of(failed("index options", e));
        }
    }

    private static List<Finding> indexes(IndexEndpoint endpoint, IndexClient client) {
        IndexConfiguration options = endpoint.getConfiguration();
        String project = endpoint.getProject();
        String logstore = endpoint.getLogstore();
        String dir = options.getDir();
        if (dir != null) {
            try {
                return new IndexFolder(Path.of(dir), project, logstore)
                        .requireEntries().stream()
                                .map(entry -> Finding.of(
                                        "index of " + entry.name(),
                                        () -> compare(client, entry.target(), entry.file(), options)))
                                .toList();
            } catch (Failure e) {
                return List.of(failed("index folder", e));
            }
        }
        if (project.equals(IndexEndpoint.ANY) || logstore.equals(IndexEndpoint.ANY)) {
            return List.of();
        }
        Logstore target = new Logstore(project, logstore);
        String file = options.getFile();
        return List.of(Finding.of(
                "index of " + target,
                () -> file != null
                        ? compare(client, target, Path.of(file), options)
                        : client.readOnce(target).exists() ? "can be read" : "there is none yet"));
    }

    private static String compare(IndexClient client, Logstore logstore, Path file, IndexConfiguration options) {
        Wish wish = Wish.of(UserDocument.read(file), options.isMerge() ? Wish.Mode.MERGE : Wish.Mode.WHOLE);
        IndexPlan plan = IndexPlan.of(client.readOnce(logstore), wish);
        return plan.changes().isEmpty()
                ? "is as " + file + " says"
                : file + " would " + Change.summary(plan.changes())
                        + (plan.needsConfirmation() ? ", which needs confirm" : "");
    }

    private static Finding failed(String check, Failure failure) {
        return new Finding(check, Finding.Level.FAILED, failure.getMessage(), failure.remedy());
    }
}
