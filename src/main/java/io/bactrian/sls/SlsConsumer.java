package io.bactrian.sls;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.core.Failure;
import io.bactrian.logs.Delivery;
import io.bactrian.logs.ForwardFigures;
import io.bactrian.logs.Holds;
import io.bactrian.logs.LogPull;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import java.time.Duration;
import java.util.concurrent.ThreadFactory;
import java.util.function.Consumer;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.apache.camel.spi.ReactiveExecutor;
import org.apache.camel.spi.UnitOfWork;
import org.apache.camel.support.DefaultConsumer;
import org.apache.camel.support.UnitOfWorkHelper;
import org.apache.camel.util.concurrent.CamelThreadFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns each pull into one exchange. Stopping it drains: pulls in progress finish and are checkpointed. */
final class SlsConsumer extends DefaultConsumer {
    private static final Logger LOG = LoggerFactory.getLogger(SlsConsumer.class);
    private static final Duration STOP_MARGIN = Duration.ofSeconds(5);

    private final SlsEndpoint endpoint;
    private @Nullable Run run;

    /** One start of the consumer. */
    private record Run(Thread thread, Persistence joining, Duration drainTimeout) {}

    SlsConsumer(SlsEndpoint endpoint, Processor processor) {
        super(endpoint, processor);
        this.endpoint = endpoint;
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        String routeId = requireNonNullElse(getRouteId(), JobBoard.COMMAND_LINE);
        JobMonitor job = JobBoard.of(endpoint.getCamelContext()).job(routeId);
        job.setKind(SlsConstants.SCHEME);
        ForwardFigures.COUNTERS.forEach(counter -> job.add(counter, 0));
        Holds holds = new Holds(job);
        Persistence joining = new Persistence(holds);
        LogstoreClient client = endpoint.connect();
        ThreadFactory threads = new CamelThreadFactory("#name#-#counter#", SlsConstants.SCHEME, true);
        Thread thread = threads.newThread(() -> read(client, endpoint.memberName(routeId), holds, joining, threads));
        run = new Run(thread, joining, client.subscription().drainTimeout());
        thread.start();
    }

    private void read(LogstoreClient client, String member, Holds holds, Persistence joining, ThreadFactory threads) {
        try (client) {
            GroupSetup setup = new GroupSetup(client);
            Duration timeout =
                    joining.insist(Membership.HOLD_SOURCE, setup::ensure).timeout();
            Membership membership = new Membership(client, setup, member, holds, timeout);
            PullMemory memory = new PullMemory(client.subscription().bufferBytes());
            ShardReader.Shared shared =
                    new ShardReader.Shared(client, setup, membership, member, memory, holds, this::deliver);
            // Camel stops consumers one after another, and their drain timeouts must not add up.
            new GroupWorker(shared, timeout, threads)
                    .run(() -> joining.isGivenUp() || endpoint.getCamelContext().isStopping());
            holds.job().release(Membership.HOLD_SOURCE);
        } catch (Persistence.GivenUp | InterruptedException e) {
            LOG.debug("{} stopped before it had drained", member);
        } catch (RuntimeException | Error e) {
            holds.job()
                    .hold(
                            Membership.HOLD_SOURCE,
                            "The consumer has ended: " + Failure.reason(e) + ". Restart the route.");
            LOG.error("Route {} has stopped reading; restart it", holds.job().routeId(), e);
        }
    }

    private void deliver(Pull pull, Delivery delivery, Consumer<Exchange> onStart) throws Exception {
        LogPull logs = pull.logs();
        logs.reset();
        Exchange exchange = createExchange(false);
        try {
            Message message = exchange.getMessage();
            message.setBody(logs);
            message.setHeader(SlsConstants.PROJECT, logs.origin().project());
            message.setHeader(SlsConstants.LOGSTORE, logs.origin().logstore());
            message.setHeader(SlsConstants.SHARD, logs.origin().shard());
            message.setHeader(SlsConstants.CURSOR, logs.origin().cursor());
            message.setHeader(SlsConstants.NEXT_CURSOR, pull.nextCursor());
            message.setHeader(SlsConstants.COUNT, logs.size());
            delivery.attachTo(exchange);
            onStart.accept(exchange);
            getProcessor().process(exchange);
            if (exchange.getException() != null) {
                throw exchange.getException();
            }
            if (exchange.isRollbackOnly()
                    || exchange.isRollbackOnlyLast()
                    || exchange.getExchangeExtension().isInterrupted()) {
                throw new Failure("RolledBack", "The route rolled a pull back.", "Check the route's rollback steps.");
            }
        } catch (Error e) {
            delivery.abandon();
            endAfter(e, exchange);
            throw e;
        } finally {
            releaseExchange(exchange, false);
        }
    }

    /**
     * Camel does not end an exchange that an Error passes through. It leaves the rest queued on this thread, to run later
     * as if the step had passed, or leaves it in flight for a stop to wait for.
     */
    private void endAfter(Error error, Exchange exchange) {
        CamelContext context = endpoint.getCamelContext();
        exchange.setException(error);
        ReactiveExecutor executor = context.getCamelContextExtension().getReactiveExecutor();
        while (executor.executeFromQueue()) {
            LOG.debug("Ran a queued part of the failed exchange {}", exchange.getExchangeId());
        }
        UnitOfWork unfinished = exchange.getUnitOfWork();
        if (unfinished != null) {
            UnitOfWorkHelper.doneUow(unfinished, exchange);
            context.getInflightRepository().remove(exchange, getRouteId());
        }
    }

    @Override
    protected void doStop() throws Exception {
        Run current = run;
        run = null;
        if (current != null) {
            current.joining().giveUp();
            current.thread().join(current.drainTimeout().plus(STOP_MARGIN).toMillis());
            current.thread().interrupt();
        }
        super.doStop();
    }
}
