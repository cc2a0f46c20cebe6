package io.bactrian.splunk.deadletter;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.job.DeadLetterMark;
import io.bactrian.logs.StepFailures;
import io.bactrian.logs.Warnings;
import io.bactrian.splunk.DeadLetterEndpoint;
import io.bactrian.splunk.http.HecReply;
import java.nio.file.FileSystemException;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.support.service.ServiceSupport;
import org.apache.camel.util.ObjectHelper;
import org.apache.camel.util.URISupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Hands refused events to the dead-letter endpoint, and fails unless it took them. */
public final class DeadLetterSender extends ServiceSupport {
    private final @Nullable Endpoint destination;
    private final ProducerTemplate template;
    private final Warnings warnings = new Warnings(LoggerFactory.getLogger(DeadLetterSender.class));

    public DeadLetterSender(CamelContext context, String uri) {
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

    public void send(DeadLetter letter, HecReply reply) {
        if (destination == null) {
            throw new Failure(
                    ErrorCode.SplunkRefusedEvent,
                    "Splunk refused an event (" + reply + ").",
                    "Correct the event, or set deadLetterUri.");
        }
        String where = URISupport.sanitizeUri(destination.getEndpointBaseUri());
        Exchange exchange = destination.createExchange();
        DeadLetterMark.putOn(exchange);
        exchange.getMessage().setBody(letter.line() + "\n");
        template.send(destination, exchange);
        if (exchange.getException() != null || exchange.isRollbackOnly()) {
            String reason = exchange.getException() == null ? "it was rolled back" : reason(exchange.getException());
            throw new Failure(
                    ErrorCode.DeadLetterNotWritten,
                    "Splunk refused an event, and it cannot be kept at " + where + ": " + reason + ".",
                    "Make the dead-letter destination writable.");
        }
        warnings.warn(
                letter.cause(),
                "Route " + letter.route() + ": Splunk refused an event (" + reply + "). It is kept at " + where
                        + "; others like it in the next minute are only counted.");
    }

    /** Another endpoint's exception may quote the letter, so only its kind is told. */
    private String reason(Exception error) {
        return destination instanceof DeadLetterEndpoint
                        || ObjectHelper.getException(FileSystemException.class, error) != null
                ? Failure.reason(error)
                : StepFailures.of(error).getMessage().replaceFirst("\\.$", "");
    }

    @Override
    protected void doStop() {
        template.stop();
    }
}
