package io.bactrian.splunk;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.logs.Delivery;
import io.bactrian.logs.ForwardFigures;
import io.bactrian.logs.Warnings;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.splunk.deadletter.DeadLetter;
import io.bactrian.splunk.deadletter.DeadLetterSender;
import io.bactrian.splunk.encode.EnvelopeFormat;
import io.bactrian.splunk.encode.Events;
import io.bactrian.splunk.http.HecClient;
import io.bactrian.splunk.http.HecReply;
import io.bactrian.splunk.send.Batch;
import io.bactrian.splunk.send.Collectors;
import io.bactrian.splunk.send.RefusalRun;
import io.bactrian.splunk.send.Transmission;
import io.bactrian.splunk.send.TransmissionMemory;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.stream.StreamSupport;
import org.apache.camel.Exchange;
import org.apache.camel.support.DefaultProducer;
import org.apache.camel.support.service.ServiceHelper;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends a body's events. The exchange succeeds when each is accepted by Splunk or kept as a dead letter. */
final class HecProducer extends DefaultProducer {
    private static final Logger LOG = LoggerFactory.getLogger(HecProducer.class);
    private static final int IDLE_BATCHES = 16;

    private final HecEndpoint endpoint;
    private final HecConfiguration options;
    private final EnvelopeFormat format;
    private final BlockingDeque<Batch> idleBatches = new LinkedBlockingDeque<>(IDLE_BATCHES);
    private final Warnings warnings = new Warnings(LOG);
    /** The jobs that hold until Splunk accepts an event, even while their exchanges end with dead letters. */
    private final Set<JobMonitor> refusedJobs = ConcurrentHashMap.newKeySet();

    private Collectors collectors;
    private TransmissionMemory memory;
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
        collectors = new Collectors(endpoint.getCamelContext(), HecUrls.parse(endpoint.getUrl()), options);
        RefusalRun refusals = new RefusalRun(options.getMaxConsecutiveRefusals());
        memory = new TransmissionMemory(() -> new Transmission(collectors, options, refusals));
        if (options.isInsecure()) {
            LOG.warn(
                    "Splunk's certificate is not checked: anyone on the way to {} can read the token and the events.",
                    endpoint.getUrl());
        }
        collectors.probe(this::warnUnlessHealthy);
    }

    private void warnUnlessHealthy(HecClient client) {
        try {
            HecChecks.requireHealthy(client);
        } catch (RuntimeException e) {
            if (!isStoppingOrStopped()) {
                LOG.warn("Splunk cannot be reached yet. {}", Failure.from(e).explain());
            }
        }
    }

    @Override
    public void process(Exchange exchange) {
        new Attempt(exchange).run();
    }

    @Override
    protected void doStop() throws Exception {
        if (collectors != null) {
            collectors.close();
        }
        ServiceHelper.stopService(deadLetters);
        releaseRefusedJobs();
        super.doStop();
    }

    private String refusalsSource() {
        return "refusals of " + endpoint.destination();
    }

    private void releaseRefusedJobs() {
        for (JobMonitor job : List.copyOf(refusedJobs)) {
            refusedJobs.remove(job);
            job.reportRelease(refusalsSource());
        }
    }

    /** The text of another's exception may quote the body. */
    private static Failure withoutBody(Throwable error) {
        Failure failure = Failure.from(error);
        return failure.is(ErrorCode.UnexpectedError)
                ? new Failure(
                        ErrorCode.UnexpectedError,
                        "The body could not be sent (" + error.getClass().getSimpleName() + ").",
                        "Send maps, lists and text.")
                : failure;
    }

    /** One call of the producer, and its reports to the pull's delivery and to the job. */
    private final class Attempt implements Transmission.Listener {
        private final Exchange exchange;
        private final Optional<Delivery> delivery;
        private final JobMonitor job;
        private final String holdSource;

        Attempt(Exchange exchange) {
            this.exchange = exchange;
            delivery = Delivery.of(exchange).filter(open -> !open.isSealed());
            job = JobBoard.jobOf(exchange);
            holdSource = delivery.map(Delivery::holdSource).orElse(endpoint.getUrl());
            if (delivery.isEmpty() && job.kind().equals("route")) {
                job.setKind(HecEndpoint.SCHEME);
            }
        }

        void run() {
            delivery.ifPresent(open -> open.begin(exchange));
            try {
                if (!isAbandoned()) {
                    send(sendableBody());
                }
                if (isAbandoned()) {
                    giveUp();
                } else {
                    delivery.ifPresent(open -> open.succeeded(exchange));
                }
            } catch (RuntimeException e) {
                if (isAbandoned()) {
                    giveUp();
                } else {
                    hold(withoutBody(e));
                }
            } catch (Error e) {
                delivery.ifPresent(open -> open.failed(exchange, withoutBody(e)));
                throw e;
            }
        }

        private boolean isAbandoned() {
            return delivery.map(Delivery::isAbandoned).orElse(false);
        }

        private void giveUp() {
            fail(new Failure(ErrorCode.Abandoned, "The shard was given up.", "It is read again from its checkpoint."));
            // Ends the error handler's retries too, which have no limit.
            exchange.setRollbackOnly(true);
        }

        private void hold(Failure failure) {
            fail(failure);
            job.add(ForwardFigures.RETRIES, 1);
            if (failure.is(ErrorCode.SplunkRefusesEverything)) {
                job.reportHold(refusalsSource(), failure);
                refusedJobs.add(job);
            } else {
                job.reportHold(holdSource, failure);
            }
        }

        private void fail(Failure failure) {
            exchange.setException(failure);
            delivery.ifPresent(open -> open.failed(exchange, failure));
        }

        private void send(Object body) {
            TransmissionMemory.Sending sending = memory.resumeOrBegin(exchange, delivery, body);
            try {
                for (CompletableFuture<Void> receipt : transmit(sending.transmission(), body)) {
                    // A shard's checkpoint can wait in the exchange's place, which lets the next pull go out meanwhile.
                    if (!delivery.map(open -> open.defer(receipt)).orElse(false)) {
                        Transmission.await(receipt);
                    }
                }
            } catch (RuntimeException e) {
                sending.keepForRedelivery(exchange);
                throw e;
            }
        }

        private List<CompletableFuture<Void>> transmit(Transmission transmission, Object body) {
            String idPrefix = format.eventId() ? exchange.getExchangeId() : "";
            Batch batch = requireNonNullElseGet(idleBatches.poll(), Batch::new);
            try {
                return transmission.send(first -> Events.of(body, first, format, idPrefix), batch, delivery, this);
            } finally {
                if (batch.capacity() <= 2 * Math.max(options.getBatchSize(), 1024)) {
                    var unused = idleBatches.offerFirst(batch);
                }
            }
        }

        private Object sendableBody() {
            Object body = requireNonNullElse(exchange.getMessage().getBody(), List.of());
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
            if (body instanceof Number || body instanceof Boolean) {
                return body.toString();
            }
            byte[] bytes = exchange.getContext().getTypeConverter().convertTo(byte[].class, exchange, body);
            return bytes != null ? bytes : body.toString();
        }

        @Override
        public void accepted(int events, int bytes) {
            job.add(ForwardFigures.EVENTS_OUT, events);
            job.add(ForwardFigures.BYTES_OUT, bytes);
            moved();
            releaseRefusedJobs();
        }

        @Override
        public void nearlyFull(String url, HecReply reply) {
            job.add(HecFigures.NEARLY_FULL, 1);
            warnings.warn(
                    url,
                    "Route " + job.routeId() + ": Splunk at " + url + " is falling behind (" + reply
                            + "). It took the events, and requests are slowed down. Check Splunk's queues.");
        }

        @Override
        public void refused(String envelope, String url, HecReply reply) {
            DeadLetter letter =
                    DeadLetter.of(job.routeId(), Delivery.of(exchange).map(Delivery::origin), url, reply, envelope);
            deadLetters.send(letter, reply);
            job.add(ForwardFigures.DEAD_LETTERS, 1);
            job.add(HecFigures.DEAD_LETTER_CAUSES, Map.of("cause", letter.cause()), 1);
            moved();
        }

        private void moved() {
            delivery.ifPresent(Delivery::noteProgress);
            job.reportRelease(holdSource);
        }
    }
}
