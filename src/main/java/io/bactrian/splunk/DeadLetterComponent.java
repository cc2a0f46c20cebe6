package io.bactrian.splunk;

import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.support.DefaultComponent;

/** Keeps dead letters in the data folder. */
@org.apache.camel.spi.annotations.Component(DeadLetterEndpoint.SCHEME)
public class DeadLetterComponent extends DefaultComponent {
    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) {
        return new DeadLetterEndpoint(uri, this, remaining);
    }
}
