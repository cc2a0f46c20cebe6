package io.bactrian.change;

import io.bactrian.monitor.JobHealthCheck;
import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.support.DefaultComponent;

/** Reads the journal, so that a route can forward it. */
@org.apache.camel.spi.annotations.Component(JournalEndpoint.SCHEME)
public class JournalComponent extends DefaultComponent {

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) throws Exception {
        JournalEndpoint endpoint = new JournalEndpoint(uri, this);
        endpoint.setReader(remaining);
        setProperties(endpoint, parameters);
        return endpoint;
    }

    @Override
    protected void doInit() throws Exception {
        super.doInit();
        JobHealthCheck.register(getCamelContext(), JournalEndpoint.SCHEME);
    }
}
