package io.bactrian.flink;

import io.bactrian.change.Result;
import io.bactrian.change.ResultBody;
import io.bactrian.core.Time;
import io.bactrian.job.Inbox;
import io.bactrian.job.InboxConsumer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;

/** Provisions each file that is dropped in a folder, files it beside its result, and sends the route that result. */
final class FlinkConsumer extends InboxConsumer {
    private final FlinkProducer provisioner;
    /** Kept until their files are filed. A file that was provisioned again could buy what has been deleted since. */
    private final Map<Path, Exchange> unfiled = new HashMap<>();

    FlinkConsumer(FlinkEndpoint endpoint, Processor processor) {
        super(
                endpoint,
                processor,
                FlinkComponent.SCHEME,
                new Watch(
                        endpoint.getConfiguration().getFolder(),
                        endpoint.getConfiguration().getSettleTime(),
                        endpoint.getConfiguration().getPollInterval(),
                        Time.STEADY));
        this.provisioner = new FlinkProducer(endpoint, FlinkOperations.provision);
    }

    @Override
    protected void serve(Inbox inbox) throws IOException {
        unfiled.keySet().retainAll(inbox.pending());
        inbox.takeSettled();
        for (Path file : inbox.pending()) {
            if (!mayGoOn()) {
                return;
            }
            Exchange exchange = unfiled.containsKey(file) ? unfiled.get(file) : provision(file);
            Result result = exchange.getMessage().getBody(ResultBody.class).result();
            // A file that a stop cut short stays pending, and goes on at the next start.
            if (result.success() || mayGoOn()) {
                unfiled.put(file, exchange);
                Path filed = inbox.finish(file, result);
                unfiled.remove(file);
                exchange.getMessage()
                        .setHeader(Exchange.FILE_NAME, filed.getFileName().toString());
                exchange.getMessage()
                        .setHeader(Exchange.FILE_NAME_ONLY, filed.getFileName().toString());
                announce(filed, exchange);
            }
        }
    }

    private Exchange provision(Path file) {
        Exchange exchange = getEndpoint().createExchange();
        exchange.getExchangeExtension().setFromRouteId(getRouteId());
        exchange.getMessage().setBody(file);
        provisioner.process(exchange);
        exchange.setException(null);
        return exchange;
    }
}
