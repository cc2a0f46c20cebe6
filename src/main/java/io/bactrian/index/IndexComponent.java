package io.bactrian.index;

import io.bactrian.change.Options;
import io.bactrian.cloud.SlsConnection;
import io.bactrian.core.Failure;
import io.bactrian.index.client.Logstore;
import io.bactrian.index.work.DeleteGuard;
import io.bactrian.monitor.JobHealthCheck;
import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.spi.Metadata;
import org.apache.camel.support.DefaultComponent;
import org.jspecify.annotations.Nullable;

/** Keeps Log Service indexes as files. */
@org.apache.camel.spi.annotations.Component(IndexConstants.SCHEME)
public class IndexComponent extends DefaultComponent {
    @Metadata(description = "The options that every endpoint starts from.")
    private IndexConfiguration configuration = new IndexConfiguration();

    private final DeleteGuard deleteGuard = new DeleteGuard();

    /** The URI for a logstore. A null stands for any: those of a folder, or the one that headers name. */
    public static String uri(@Nullable String project, @Nullable String logstore) {
        return IndexConstants.SCHEME + ":"
                + (project == null ? Logstore.ANY : SlsConnection.requireProject(project)) + "/"
                + (logstore == null ? Logstore.ANY : SlsConnection.requireLogstore(logstore));
    }

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) throws Exception {
        String[] names = remaining.split("/", -1);
        if (names.length != 2) {
            throw Failure.invalid(
                    "\"" + remaining + "\" is not project/logstore.",
                    "Write " + IndexConstants.SCHEME + ":my-project/my-logstore, or */* for all of a folder.");
        }
        IndexEndpoint endpoint = new IndexEndpoint(uri, this, configuration.copy());
        endpoint.setProject(names[0]);
        endpoint.setLogstore(names[1]);
        Options.readOperation(parameters, IndexOperations.class);
        setProperties(endpoint, parameters);
        endpoint.validate();
        return endpoint;
    }

    @Override
    protected void doInit() throws Exception {
        super.doInit();
        JobHealthCheck.register(getCamelContext(), IndexConstants.SCHEME);
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        deleteGuard.start();
        getCamelContext().getManagementStrategy().addEventNotifier(deleteGuard);
    }

    @Override
    protected void doStop() throws Exception {
        getCamelContext().getManagementStrategy().removeEventNotifier(deleteGuard);
        super.doStop();
    }

    public IndexConfiguration getConfiguration() {
        return configuration;
    }

    public void setConfiguration(IndexConfiguration configuration) {
        this.configuration = configuration;
    }
}
