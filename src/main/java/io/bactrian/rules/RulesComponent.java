package io.bactrian.rules;

import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.support.CamelContextHelper;
import org.apache.camel.support.DefaultComponent;

/** Drops, masks and routes logs by the rules in files. */
@org.apache.camel.spi.annotations.Component(RulesEndpoint.SCHEME)
public class RulesComponent extends DefaultComponent {
    private static final String BEAN = "bean:";

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) {
        String files = remaining.startsWith(BEAN)
                ? CamelContextHelper.mandatoryLookup(getCamelContext(), remaining.substring(BEAN.length()))
                        .toString()
                : remaining;
        return new RulesEndpoint(uri, this, files);
    }
}
