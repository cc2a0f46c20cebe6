package io.bactrian.flink;

import io.bactrian.change.Options;
import io.bactrian.cloud.Regions;
import io.bactrian.flink.plan.ScopeLock;
import io.bactrian.monitor.JobHealthCheck;
import io.bactrian.monitor.SettingSources;
import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.annotations.Component;
import org.apache.camel.support.DefaultComponent;

/** Manages the instances and namespaces of Realtime Compute for Apache Flink. */
@Component(FlinkComponent.SCHEME)
public class FlinkComponent extends DefaultComponent implements SettingSources {
    public static final String SCHEME = "aliyun-flink";

    @Metadata(description = "The options that every endpoint of this component starts from.")
    private FlinkConfiguration configuration = new FlinkConfiguration();

    private String scopeSource = "camel.component." + SCHEME + ".scope";

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) throws Exception {
        FlinkConfiguration own = configuration.copy();
        own.setRegion(
                remaining.equals("*") || remaining.equals(FlinkEndpoint.ANY_REGION)
                        ? null
                        : Regions.require(remaining));
        FlinkEndpoint endpoint = new FlinkEndpoint(uri, this, own);
        Options.readOperation(parameters, FlinkOperations.class);
        setProperties(endpoint, parameters);
        endpoint.validate();
        return endpoint;
    }

    @Override
    protected void doInit() throws Exception {
        super.doInit();
        JobHealthCheck.register(getCamelContext(), SCHEME);
    }

    /** The installation's lock, which no endpoint can widen. */
    ScopeLock scope() {
        return ScopeLock.parse(configuration.getScope(), scopeSource)
                .narrowedBy(ScopeLock.parse(System.getenv(Scope.VARIABLE), Scope.VARIABLE));
    }

    @Override
    public void noteSource(String option, String place) {
        if (option.equals("scope")) {
            scopeSource = place;
        }
    }

    public FlinkConfiguration getConfiguration() {
        return configuration;
    }

    public void setConfiguration(FlinkConfiguration configuration) {
        this.configuration = configuration;
    }
}
