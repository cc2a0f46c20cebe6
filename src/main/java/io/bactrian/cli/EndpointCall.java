package io.bactrian.cli;

import io.bactrian.change.Result;
import io.bactrian.change.ResultBody;
import io.bactrian.files.DataDir;
import io.bactrian.monitor.Progress;
import io.bactrian.runtime.Contexts;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.Component;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Producer;
import org.jspecify.annotations.Nullable;

/**
 * One message to a job's endpoint. Users' text travels in the component's configuration, the body and the headers,
 * never in the URI, where Camel would read placeholders and references in it.
 *
 * @param uri the scheme and a path of names that have been validated
 */
public record EndpointCall(
        Component component, String uri, @Nullable Object body, Map<String, Object> headers) {

    public EndpointCall(Component component, String uri) {
        this(component, uri, null, Map.of());
    }

    public Result send(DataDir data, Progress progress) throws Exception {
        try (CamelContext context = Contexts.bare(data)) {
            context.getRegistry().bind("progress", progress);
            context.addComponent(uri.substring(0, uri.indexOf(':')), component);
            context.start();
            Endpoint endpoint = context.getEndpoint(uri);
            Exchange exchange = endpoint.createExchange();
            exchange.getMessage().setBody(body);
            exchange.getMessage().getHeaders().putAll(headers);
            try (Producer producer = endpoint.createProducer()) {
                producer.start();
                producer.process(exchange);
            }
            return exchange.getMessage().getMandatoryBody(ResultBody.class).result();
        }
    }
}
