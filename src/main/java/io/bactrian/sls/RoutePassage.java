package io.bactrian.sls;

import io.bactrian.core.Durations;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.logs.Delivery;
import io.bactrian.logs.LogPull;
import io.bactrian.logs.StepFailures;
import io.bactrian.sls.shard.PullRoute;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.spi.ReactiveExecutor;
import org.apache.camel.spi.UnitOfWork;
import org.apache.camel.support.DefaultConsumer;
import org.apache.camel.support.UnitOfWorkHelper;

/**
 * Runs one pull through the route, as one exchange for each attempt. A step's error may quote the logs, so no text of it
 * leaves this class: a failure names the step and the kind of error.
 */
final class RoutePassage implements PullRoute.Passage {
    private static final Duration STALL = Duration.ofSeconds(20);
    private static final Duration RETRYING = Duration.ofSeconds(1);

    private final DefaultConsumer consumer;
    private final LogPull logs;
    private final String nextCursor;
    private volatile Delivery delivery;
    private volatile boolean running;
    private boolean abandoned;

    RoutePassage(DefaultConsumer consumer, LogPull logs, String nextCursor) {
        this(consumer, logs, nextCursor, new Delivery(logs.origin()));
    }

    private RoutePassage(DefaultConsumer consumer, LogPull logs, String nextCursor, Delivery delivery) {
        this.consumer = consumer;
        this.logs = logs;
        this.nextCursor = nextCursor;
        this.delivery = delivery;
    }

    @Override
    public CompletableFuture<Void> attempt() throws InterruptedException {
        Delivery current = delivery;
        current.noteProgress();
        running = true;
        Exchange exchange = newExchange(current);
        try {
            Optional<Throwable> error = process(exchange, current);
            if (error.isPresent()) {
                throw StepFailures.of(error.get());
            }
            // An exchange that was interrupted can end quietly with its work half done.
            if (exchange.isRollbackOnly()
                    || exchange.isRollbackOnlyLast()
                    || exchange.getExchangeExtension().isInterrupted()) {
                throw new Failure(
                        ErrorCode.RolledBack, "The route rolled a pull back.", "Check the route's rollback steps.");
            }
            return current.seal();
        } finally {
            running = false;
            consumer.releaseExchange(exchange, false);
        }
    }

    @Override
    public PullRoute again() {
        return resuming(consumer, delivery.forRereading());
    }

    /** Static, so that the route does not keep this passage and its logs. */
    private static PullRoute resuming(DefaultConsumer consumer, Delivery earlier) {
        return (logs, nextCursor) -> new RoutePassage(consumer, logs, nextCursor, earlier);
    }

    private Exchange newExchange(Delivery current) {
        logs.reset();
        Exchange exchange = consumer.createExchange(false);
        Message message = exchange.getMessage();
        message.setBody(logs);
        message.setHeader(SlsConstants.PROJECT, logs.origin().project());
        message.setHeader(SlsConstants.LOGSTORE, logs.origin().logstore());
        message.setHeader(SlsConstants.SHARD, logs.origin().shard());
        message.setHeader(SlsConstants.CURSOR, logs.origin().cursor());
        message.setHeader(SlsConstants.NEXT_CURSOR, nextCursor);
        message.setHeader(SlsConstants.COUNT, logs.size());
        current.attachTo(exchange);
        return exchange;
    }

    private Optional<Throwable> process(Exchange exchange, Delivery current) throws InterruptedException {
        try {
            consumer.getProcessor().process(exchange);
        } catch (Exception e) {
            exchange.setException(e);
        } catch (Error e) {
            current.abandon();
            endAfter(e, exchange);
            renewDelivery();
            return Optional.of(e);
        }
        Optional<Failure> missed = current.awaitTransmissions(exchange);
        return Optional.<Throwable>ofNullable(exchange.getException()).or(() -> missed);
    }

    /**
     * Camel does not end an exchange that an Error passes through. It leaves the rest queued on this thread, to run later
     * as if the step had passed, or leaves it in flight for a stop to wait for.
     */
    private void endAfter(Error error, Exchange exchange) {
        CamelContext context = exchange.getContext();
        exchange.setException(error);
        ReactiveExecutor executor = context.getCamelContextExtension().getReactiveExecutor();
        while (executor.executeFromQueue()) {
            // Each call runs one queued part.
        }
        UnitOfWork unfinished = exchange.getUnitOfWork();
        if (unfinished != null) {
            UnitOfWorkHelper.doneUow(unfinished, exchange);
            context.getInflightRepository().remove(exchange, consumer.getRouteId());
        }
    }

    private synchronized void renewDelivery() {
        if (!abandoned) {
            delivery = delivery.successor();
        }
    }

    @Override
    public Optional<Failure> trouble() {
        Delivery current = delivery;
        if (!running || current.sinceProgress().compareTo(RETRYING) < 0) {
            return Optional.empty();
        }
        Optional<StepWatch.Visit> step = StepWatch.latest(current);
        Optional<Throwable> retried = step.flatMap(StepWatch.Visit::retriedError);
        if (retried.isPresent() || current.sinceProgress().compareTo(STALL) < 0) {
            return retried.map(StepFailures::of);
        }
        return Optional.of(new Failure(
                ErrorCode.Stalled,
                step.map(StepWatch.Visit::describe).orElse("A step of the route") + " has not answered for "
                        + Durations.format(STALL) + ".",
                "Check the destination, and the route's steps."));
    }

    @Override
    public synchronized void abandon() {
        abandoned = true;
        delivery.abandon();
    }
}
