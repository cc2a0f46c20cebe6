package io.bactrian.dataworks;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.change.JobProducer;
import io.bactrian.change.Result;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;

/** Makes an exchange of a result that came about in the background, and counts it as the job's latest run. */
final class Announcer extends JobProducer {

    private Announcer(Endpoint endpoint) {
        super(endpoint, DataWorksConstants.SCHEME);
    }

    static Exchange exchangeOf(Endpoint endpoint, String route, Result result) {
        Exchange exchange = endpoint.createExchange();
        exchange.getExchangeExtension().setFromRouteId(route);
        exchange.getMessage().setBody(result);
        new Announcer(endpoint).process(exchange);
        // Whoever receives it is there to hear of failures too.
        exchange.setException(null);
        setRunId(exchange, result);
        return exchange;
    }

    static void setRunId(Exchange exchange, Result result) {
        JsonNode data = result.data();
        if (data != null && data.has("run_id")) {
            exchange.getMessage()
                    .setHeader(DataWorksConstants.RUN_ID, data.path("run_id").asText());
        }
    }

    @Override
    protected String operation(Exchange exchange) {
        return run(exchange).operation();
    }

    @Override
    protected Result run(Exchange exchange) {
        return exchange.getMessage().getBody(Result.class);
    }
}
