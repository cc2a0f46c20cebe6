package io.bactrian.splunk;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Failure;
import io.bactrian.logs.Delivery;
import io.bactrian.logs.ForwardFigures;
import io.bactrian.logs.Holds;
import io.bactrian.logs.LogEvent;
import io.bactrian.logs.LogPull;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.splunk.encode.EnvelopeFormat;
import io.bactrian.splunk.encode.Events;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.stream.StreamSupport;
import org.apache.camel.Exchange;
import org.apache.camel.TypeConverter;
import org.apache.camel.support.DefaultProducer;
import org.apache.camel.support.service.ServiceHelper;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends a body's events. The exchange succeeds when each is accepted by Splunk or kept as a dead letter. */
final class HecProducer extends DefaultProducer {
    private static final Logger LOG = LoggerFactory.getLogger(HecProducer.class);
    private static final String UNFINISHED = "CamelHecUnfinished";
    private static final int IDLE_BATCHES = 16;

    /** A transmission that failed, kept for the next attempt at the same body. */
    private record Unfinished(HecProducer producer, Object body, List<?> lineUp, Transmission transmission) {
        @Override
        public String toString() {
            return "an unfinished transmission";
        }
    }

    private final HecEndpoint endpoint;
    private final HecConfiguration options;
    private final EnvelopeFormat format;
    private final BlockingDeque<Batch> idleBatches = new LinkedBlockingDeque<>(IDLE_BATCHES);
    private Collectors collectors;
    private DeadLetterSender deadLetters;

    HecProducer(HecEndpoint endpoint) {
        super(endpoint);
        this.endpoint = endpoint;
        this.options = endpoint.getConfiguration();
        this.format = EnvelopeFormat.of(options);
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        deadLetters = new DeadLetterSender(endpoint.getCamelContext(), options.getDeadLetterUri());
        collectors = new Collectors(endpoint.getCamelContext(), endpoint.getUrl(), options);
        if (options.isInsecure()) {
            LOG.warn(
                    "Splunk's certificate is not checked: anyone on the way to {} can read the token and the events.",
                    endpoint.getUrl());
        }
        for (Collector collector : collectors.all()) {
            // A collector that hangs must not delay the start.
            Thread probe = new Thread(() -> probe(collector), "hec-probe");
            probe.setDaemon(true);
            probe.start();
        }
    }

    private void probe(Collector collector) {
        try {
            HecChecks.requireHealthy(collector);
        } catch (RuntimeException e) {
            if (!isStoppingOrStopped()) {
                LOG.warn("Splunk cannot be reached yet. {}", Failure.from(e).explain());
            }
        }
    }

    @Override
    public void process(Exchange exchange) {
        Optional<Delivery> delivery = Delivery.of(exchange).filter(open -> !open.isSealed());
        JobMonitor job = JobBoard.jobOf(exchange);
        if (delivery.isEmpty() && job.kind().equals("route")) {
            job.setKind(HecEndpoint.SCHEME);
        }
        String holdSource =
                delivery.map(open -> Delivery.holdSource(open.origin().shard())).orElse(endpoint.getUrl());
        Object body = requireNonNullElse(exchange.getMessage().getBody(), List.of());
        Transmission transmission = resume(exchange, delivery, body);
        try {
            if (!delivery.map(Delivery::isAbandoned).orElse(false)) {
                send(body, transmission, exchange, delivery, new Outcomes(exchange, job, holdSource));
            }
        } catch (RuntimeException e) {
            remember(exchange, delivery, new Unfinished(this, body, lineUp(body), transmission));
            Failure failure = Failure.from(e);
            exchange.setException(failure);
            if (!delivery.map(Delivery::isAbandoned).orElse(false)) {
                job.add(ForwardFigures.RETRIES, 1);
                new Holds(job).hold(holdSource, failure);
            }
        }
        if (delivery.map(Delivery::isAbandoned).orElse(false)) {
            // Ends the error handler's retries too, which have no limit.
            exchange.setException(
                    new Failure("Abandoned", "The shard was given up.", "It is read again from its checkpoint."));
            exchange.setRollbackOnly(true);
        }
    }

    private void send(
            Object body, Transmission transmission, Exchange exchange, Optional<Delivery> delivery, Outcomes outcomes) {
        Batch batch = Objects.requireNonNullElseGet(idleBatches.poll(), Batch::new);
        try (Events events = Events.of(
                sendable(body, exchange),
                transmission.resumeAt(),
                format,
                format.eventId() ? exchange.getExchangeId() : "")) {
            transmission.send(events, batch, delivery, outcomes);
        } finally {
            if (batch.capacity() <= 2 * Math.max(options.getBatchSize(), 1024)) {
                var unused = idleBatches.offerFirst(batch);
            }
        }
        for (CompletableFuture<Void> receipt : transmission.receipts()) {
            // A shard's checkpoint can wait in the exchange's place, which lets the next pull go out meanwhile.
            if (!delivery.map(open -> open.defer(receipt)).orElse(false)) {
                Transmission.await(receipt);
            }
        }
    }

    private static Object sendable(Object body, Exchange exchange) {
        if (body instanceof List<?>
                || body instanceof Map<?, ?>
                || body instanceof String
                || body instanceof ObjectNode) {
            return body;
        }
        if (body instanceof Collection<?> || body instanceof ArrayNode) {
            return StreamSupport.stream(((Iterable<?>) body).spliterator(), false)
                    .toList();
        }
        TypeConverter converter = exchange.getContext().getTypeConverter();
        if (body instanceof Number || body instanceof Boolean) {
            return body.toString();
        }
        byte[] bytes = converter.convertTo(byte[].class, exchange, body);
        return bytes != null ? bytes : body.toString();
    }

    /** A redelivery keeps the exchange's properties. A consumer's next attempt is a new exchange, with the same delivery. */
    @SuppressWarnings("ReferenceEquality") // Only the very same body has the same events in the same order.
    private Transmission resume(Exchange exchange, Optional<Delivery> delivery, Object body) {
        Object ofExchange = exchange.removeProperty(UNFINISHED);
        Object ofPull = body instanceof LogPull
                ? delivery.map(open -> open.notes().remove(this)).orElse(null)
                : null;
        return (ofExchange != null ? ofExchange : ofPull) instanceof Unfinished unfinished
                        && unfinished.producer() == this
                        && unfinished.body() == body
                        && unfinished.lineUp().equals(lineUp(body))
                ? unfinished.transmission()
                : new Transmission(collectors, options);
    }

    /** Which event stands where. Steps that run again may filter or sort a list otherwise, and then no place holds. */
    private static List<?> lineUp(Object body) {
        if (!(body instanceof List<?> events) || (body instanceof LogPull pull && !pull.hasMaps())) {
            return List.of();
        }
        return events.stream()
                .map(event -> event instanceof LogEvent log ? log.id() : event)
                .toList();
    }

    private void remember(Exchange exchange, Optional<Delivery> delivery, Unfinished unfinished) {
        exchange.setProperty(UNFINISHED, unfinished);
        if (unfinished.body() instanceof LogPull) {
            delivery.ifPresent(open -> open.notes().put(this, unfinished));
        }
    }

    @Override
    protected void doStop() throws Exception {
        if (collectors != null) {
            collectors.close();
        }
        ServiceHelper.stopService(deadLetters);
        super.doStop();
    }

    private final class Outcomes implements Transmission.Listener {
        private final Exchange exchange;
        private final JobMonitor job;
        private final String holdSource;

        Outcomes(Exchange exchange, JobMonitor job, String holdSource) {
            this.exchange = exchange;
            this.job = job;
            this.holdSource = holdSource;
        }

        @Override
        public void accepted(int events, int bytes) {
            job.add(ForwardFigures.EVENTS_OUT, events);
            job.add(ForwardFigures.BYTES_OUT, bytes);
            moved();
        }

        @Override
        public void refused(String envelope, HecReply reply, Collector collector) {
            deadLetters.send(
                    DeadLetter.of(
                            job.routeId(),
                            Delivery.of(exchange).map(Delivery::origin),
                            collector.toString(),
                            reply,
                            envelope),
                    reply);
            job.add(ForwardFigures.DEAD_LETTERS, 1);
            moved();
        }

        private void moved() {
            Delivery.of(exchange).ifPresent(Delivery::noteProgress);
            new Holds(job).release(holdSource);
        }
    }
}
