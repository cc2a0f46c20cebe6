package io.bactrian.dataworks;

import io.bactrian.change.Options;
import io.bactrian.core.Time;
import io.bactrian.dataworks.plan.Ids;
import io.bactrian.monitor.JobHealthCheck;
import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.annotations.Component;
import org.apache.camel.support.DefaultComponent;

/** Deploys DataWorks nodes and workflows. */
@Component(DataWorksConstants.SCHEME)
public class DataWorksComponent extends DefaultComponent {
    @Metadata(description = "The options that every endpoint starts from.")
    private DataWorksConfiguration configuration;

    private final Time time;

    public DataWorksComponent() {
        this(new DataWorksConfiguration());
    }

    public DataWorksComponent(DataWorksConfiguration configuration) {
        this(configuration, Time.SYSTEM);
    }

    DataWorksComponent(DataWorksConfiguration configuration, Time time) {
        this.configuration = configuration;
        this.time = time;
    }

    /** The URI of a workspace's endpoint, once its id has been checked. */
    public static String uriOf(String projectId) {
        return DataWorksConstants.SCHEME + ":" + Ids.project(projectId);
    }

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) throws Exception {
        DataWorksEndpoint endpoint =
                new DataWorksEndpoint(uri, this, configuration.copy(), Ids.project(remaining), time);
        Options.readOperation(parameters, DataWorksOperations.class);
        setProperties(endpoint, parameters);
        endpoint.validate();
        return endpoint;
    }

    @Override
    protected void doInit() throws Exception {
        super.doInit();
        JobHealthCheck.register(getCamelContext(), DataWorksConstants.SCHEME);
    }

    public DataWorksConfiguration getConfiguration() {
        return configuration;
    }

    public void setConfiguration(DataWorksConfiguration configuration) {
        this.configuration = configuration;
    }
}
