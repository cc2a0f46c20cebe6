package io.bactrian.sls;

import io.bactrian.core.Failure;
import io.bactrian.monitor.JobHealthCheck;
import java.util.Map;
import java.util.UUID;
import org.apache.camel.Endpoint;
import org.apache.camel.spi.Metadata;
import org.apache.camel.support.DefaultComponent;

/** Reads logs from Alibaba Cloud Log Service. */
@org.apache.camel.spi.annotations.Component(SlsConstants.SCHEME)
public class SlsComponent extends DefaultComponent {
    // Lasts as long as the context, so that a route that is started again is the same member and keeps its shards.
    private final String memberId = UUID.randomUUID().toString().substring(0, 13);

    @Metadata(description = "The options that every endpoint starts from.")
    private SlsConfiguration configuration = new SlsConfiguration();

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) throws Exception {
        String[] path = remaining.split("/", -1);
        if (path.length != 2) {
            throw Failure.invalid(
                    "\"" + remaining + "\" does not name a logstore.", "Write aliyun-sls:project/logstore.");
        }
        SlsEndpoint endpoint = new SlsEndpoint(uri, this, path[0], path[1], configuration.copy());
        setProperties(endpoint, parameters);
        // A bad value is reported when the route is loaded, not when it starts.
        endpoint.subscription();
        return endpoint;
    }

    /** Checks lists of names and patterns, and gives them as the path of a URI. */
    public static String path(String projects, String logstores) {
        return Subscriptions.selection(projects, logstores, null).toString();
    }

    @Override
    protected void doInit() throws Exception {
        super.doInit();
        JobHealthCheck.register(getCamelContext(), SlsConstants.SCHEME);
    }

    String processId() {
        return ProcessHandle.current().pid() + "-" + memberId;
    }

    public SlsConfiguration getConfiguration() {
        return configuration;
    }

    public void setConfiguration(SlsConfiguration configuration) {
        this.configuration = configuration;
    }
}
