package io.bactrian.notify;

import io.bactrian.core.Backoff;
import io.bactrian.core.RetrySchedule;
import io.bactrian.core.Time;
import io.bactrian.logs.StepFailures;
import java.time.Duration;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.LinkedBlockingDeque;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Producer;
import org.apache.camel.support.service.ServiceHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The messages that wait for the user's endpoint. Any thread may add one, which never blocks; one thread sends them. */
final class Hook {
    private static final Logger LOG = LoggerFactory.getLogger(Hook.class);
    private static final Backoff PAUSES = new Backoff(Duration.ofSeconds(1), Duration.ofMinutes(5));
    private static final int MOST_WAITING = 1000;
    // About an hour. A message that the endpoint will never take must not keep back the others for good.
    private static final int MOST_ATTEMPTS = 20;

    private final CamelContext context;
    private final NotifySettings settings;
    private final RetrySchedule retries;
    private final BlockingDeque<String> waiting = new LinkedBlockingDeque<>(MOST_WAITING);
    private volatile @Nullable Producer producer;
    private @Nullable String sending;

    Hook(CamelContext context, NotifySettings settings, Time time) {
        this.context = context;
        this.settings = settings;
        this.retries = new RetrySchedule(PAUSES, time);
    }

    /** When too many wait, the oldest goes. */
    void add(String message) {
        while (!waiting.offerLast(message)) {
            waiting.pollFirst();
        }
    }

    /** Sends in order, until none waits or one fails. */
    synchronized void sendWaiting() {
        while (retries.isDue() && !Thread.currentThread().isInterrupted()) {
            String message = sending != null ? sending : waiting.pollFirst();
            sending = message;
            if (message == null) {
                return;
            }
            try {
                send(message);
            } catch (Exception e) {
                if (!givesUpAfter(e, message)) {
                    return;
                }
            }
            sending = null;
            retries.succeeded();
        }
    }

    private boolean givesUpAfter(Exception fault, String message) {
        int failures = retries.failed();
        // Not the exception's own text, which quotes the address.
        String why = StepFailures.of(fault).getMessage().replaceFirst("^A step", "It");
        if (failures == 1) {
            LOG.warn("A notification cannot be sent to the {} endpoint, and will be tried again. {}", settings, why);
        } else if (failures == MOST_ATTEMPTS) {
            LOG.error("A notification is given up. {} It was: {}", why, message);
        }
        return failures == MOST_ATTEMPTS;
    }

    private void send(String message) throws Exception {
        Producer to = producer();
        Exchange exchange = to.getEndpoint().createExchange();
        exchange.getMessage().setHeader(Exchange.CONTENT_TYPE, "application/json; charset=UTF-8");
        exchange.getMessage().setBody(message);
        to.process(exchange);
        if (exchange.getException() != null) {
            throw exchange.getException();
        }
    }

    private Producer producer() throws Exception {
        Producer known = producer;
        if (known == null) {
            Endpoint endpoint = Notifier.endpointOf(context, settings.uri());
            ServiceHelper.startService(endpoint);
            known = endpoint.createProducer();
            ServiceHelper.startService(known);
            producer = known;
        }
        return known;
    }

    void close() {
        Producer known = producer;
        if (known != null) {
            ServiceHelper.stopService(known, known.getEndpoint());
        }
    }
}
