package io.bactrian.runtime.run;

import io.bactrian.files.Place;
import io.bactrian.logs.Delivery;
import io.bactrian.logs.StepFailures;
import org.apache.camel.AsyncCallback;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.NamedNode;
import org.apache.camel.Processor;
import org.apache.camel.spi.InterceptStrategy;
import org.apache.camel.support.processor.DelegateAsyncProcessor;
import org.jspecify.annotations.Nullable;

/** Marks each exception with the step that raised it, before an error handler can log it. */
public final class StepMarker implements InterceptStrategy {

    @Override
    public Processor wrapProcessorInInterceptors(
            CamelContext context, NamedNode definition, Processor target, @Nullable Processor next) {
        String step = definition.getShortName()
                + (definition.getLocation() == null
                        ? ""
                        : " at " + new Place(definition.getLocation(), definition.getLineNumber()));
        return new DelegateAsyncProcessor(target) {
            @Override
            public boolean process(Exchange exchange, AsyncCallback callback) {
                try {
                    return processor.process(exchange, sameThread -> {
                        mark(exchange, step);
                        callback.done(sameThread);
                    });
                } catch (RuntimeException | Error e) {
                    var unused = StepFailures.mark(e, step, mayHoldLogs(exchange));
                    throw e;
                }
            }
        };
    }

    private static void mark(Exchange exchange, String step) {
        Exception error = exchange.getException();
        if (error != null && !StepFailures.mark(error, step, mayHoldLogs(exchange)) && mayHoldLogs(exchange)) {
            exchange.setException(StepFailures.of(error));
        }
    }

    /** A dead letter, or what a queue has passed on, no longer shows that it was pulled. */
    private static boolean mayHoldLogs(Exchange exchange) {
        Endpoint from = exchange.getFromEndpoint();
        return Delivery.of(exchange).isPresent()
                || from == null
                || from.getEndpointUri().matches("(?s)(aliyun-sls|direct|seda):.*");
    }
}
