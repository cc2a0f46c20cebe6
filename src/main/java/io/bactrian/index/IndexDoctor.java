package io.bactrian.index;

import io.bactrian.core.Failure;
import io.bactrian.files.UserDocument;
import io.bactrian.index.client.IndexClient;
import io.bactrian.index.client.Logstore;
import io.bactrian.index.plan.DesiredIndex;
import io.bactrian.index.plan.IndexChange;
import io.bactrian.index.plan.IndexPlan;
import io.bactrian.index.state.IndexFolder;
import io.bactrian.monitor.Finding;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Doctor's checks of an index endpoint. They only read. */
final class IndexDoctor {
    private IndexDoctor() {}

    static List<Finding> examine(IndexEndpoint endpoint) {
        IndexConfiguration options = endpoint.getConfiguration();
        try (IndexClient client = options.connect()) {
            List<Finding> findings = new ArrayList<>(client.access().diagnose());
            if (findings.stream().noneMatch(Finding::failed)) {
                findings.addAll(indexes(endpoint, client));
            }
            return findings;
        } catch (Failure e) {
            return List.of(Finding.failed("index options", e));
        }
    }

    private static List<Finding> indexes(IndexEndpoint endpoint, IndexClient client) {
        IndexConfiguration options = endpoint.getConfiguration();
        String project = endpoint.getProject();
        String logstore = endpoint.getLogstore();
        String folder = options.getFolder();
        if (folder != null) {
            try {
                return new IndexFolder(Path.of(folder), project, logstore)
                        .requireEntries().stream()
                                .map(entry -> Finding.of(
                                        "index of " + entry.name(),
                                        () -> compare(client, entry.target(), entry.file(), options)))
                                .toList();
            } catch (Failure e) {
                return List.of(Finding.failed("index folder", e));
            }
        }
        if (project.equals(Logstore.ANY) || logstore.equals(Logstore.ANY)) {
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
        DesiredIndex desired = DesiredIndex.of(
                UserDocument.read(file), options.isMerge() ? DesiredIndex.Mode.MERGE : DesiredIndex.Mode.WHOLE);
        IndexPlan plan = IndexPlan.of(client.readOnce(logstore), desired);
        return plan.changes().isEmpty()
                ? "is as " + file + " says"
                : file + " would " + IndexChange.summary(plan.changes())
                        + (plan.needsConfirmation() ? ", which needs confirm" : "");
    }
}
