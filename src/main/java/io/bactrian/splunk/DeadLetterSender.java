package io.bactrian.splunk;

import io.bactrian.core.Durations;
import io.bactrian.core.Failure;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.support.service.ServiceSupport;
import org.apache.camel.util.URISupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands refused events to the dead-letter endpoint, and fails unless it took them. */
final class DeadLetterSender extends ServiceSupport {
    private static final Logger LOG = LoggerFactory.getLogger(DeadLetterSender.class);
    private static final Duration LOG_INTERVAL = Duration.ofSeconds(10);

    private final @Nullable Endpoint destination;
    private final ProducerTemplate template;
    private final AtomicLong nextLog = new AtomicLong(System.nanoTime());

    DeadLetterSender(CamelContext context, String uri) {
        try {
            destination = uri.equals("none") ? null : context.getEndpoint(uri);
        } catch (RuntimeCamelException e) {
            throw Failure.invalid(
                    "The dead-letter destination \"" + URISupport.sanitizeUri(uri)
                            + "\" is not an endpoint that can be used here.",
                    "Check its scheme and options; file: and dead-letters: are built in.");
        }
        template = context.createProducerTemplate();
        start();
    }

    void send(DeadLetter letter, HecReply reply) {
        if (destination == null) {
            throw new Failure(
                    "SplunkRefusedEvent",
                    "Splunk refused an event (" + reply + ").",
                    "Correct the event, or set deadLetterUri.");
        }
        String where = URISupport.sanitizeUri(destination.getEndpointBaseUri());
        Exchange exchange = destination.createExchange();
        exchange.getMessage().setBody(letter.line() + "\n");
        template.send(destination, exchange);
        if (exchange.getException() != null || exchange.isRollbackOnly()) {
            String reason =
                    exchange.getException() == null ? "it was rolled back" : Failure.reason(exchange.getException());
            throw new Failure(
                    "DeadLetterNotWritten",
                    "Splunk refused an event, and it cannot be kept at " + where + ": " + reason + ".",
                    "Make the dead-letter destination writable.");
        }
        long due = nextLog.get();
        if (System.nanoTime() - due >= 0 && nextLog.compareAndSet(due, System.nanoTime() + LOG_INTERVAL.toNanos())) {
            LOG.warn(
                    "Route {}: Splunk refused an event ({}). It is kept at {}; others in the next {} are only counted.",
                    letter.route(),
                    reply,
                    where,
                    Durations.format(LOG_INTERVAL));
        }
    }

    @Override
    protected void doStop() {
        template.stop();
    }
}
