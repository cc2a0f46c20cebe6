package io.bactrian.dataworks;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.change.JobProducer;
import io.bactrian.change.Result;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;

/** Puts results into exchanges. */
final class Announcer {
    private Announcer() {}

    /** A result that came about in the background, counted as the job's latest run. A failure does not fail it. */
    static Exchange exchangeOf(Endpoint endpoint, String route, Result result) {
        Exchange exchange = endpoint.createExchange();
        exchange.getExchangeExtension().setFromRouteId(route);
        JobProducer.finish(exchange, result);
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
}
