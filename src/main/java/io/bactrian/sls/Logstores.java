package io.bactrian.sls;

import io.bactrian.sls.client.LogstoreClient;
import io.bactrian.sls.client.LogstoreFinder;
import io.bactrian.sls.client.SlsClient;
import io.bactrian.sls.plan.LogstoreSelection;
import java.util.List;

/** The logstores that a command names, for work that is done once. For Bactrian's own commands. */
public final class Logstores implements AutoCloseable {
    private final LogstoreSelection selection;
    private final SlsClient client;

    public Logstores(String project, String logstore, SlsConfiguration options) {
        selection = Subscriptions.selection(project, logstore, options.getExcludeLogstores());
        client = new SlsClient(options);
    }

    /** Fails unless all could be looked up, since a result for only some would pass for the whole. */
    public List<LogstoreClient> matching() {
        LogstoreFinder.Found found = new LogstoreFinder(client, selection).find();
        if (!found.faults().isEmpty()) {
            throw found.faults().values().iterator().next();
        }
        return found.logstores().stream().map(client::logstore).toList();
    }

    @Override
    public void close() {
        client.close();
    }
}
