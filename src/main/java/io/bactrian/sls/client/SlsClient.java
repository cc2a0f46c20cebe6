package io.bactrian.sls.client;

import io.bactrian.cloud.CloudAccess;
import io.bactrian.cloud.CloudConfiguration;
import io.bactrian.cloud.SlsConnection;
import io.bactrian.sls.plan.LogstoreName;
import java.time.Duration;

/** One set of connections to Log Service, for any number of logstores. Closing it ends the calls that are under way. */
public final class SlsClient implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private final SlsConnection sls;

    public SlsClient(CloudConfiguration configuration) {
        sls = new SlsConnection(configuration, TIMEOUT);
    }

    public CloudAccess access() {
        return sls.access();
    }

    public LogstoreClient logstore(LogstoreName name) {
        return new LogstoreClient(sls, name);
    }

    @Override
    public void close() {
        sls.close();
    }
}
