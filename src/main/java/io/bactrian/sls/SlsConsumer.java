package io.bactrian.sls;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.files.DataDir;
import io.bactrian.logs.Destination;
import io.bactrian.logs.ForwardFigures;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.sls.backfill.Backfill;
import io.bactrian.sls.backfill.BackfillReaders;
import io.bactrian.sls.client.SlsClient;
import io.bactrian.sls.group.LogstoreReaders;
import io.bactrian.sls.group.MemberName;
import io.bactrian.sls.plan.Subscription;
import io.bactrian.sls.shard.EventLoop;
import io.bactrian.sls.shard.Readers;
import io.bactrian.sls.shard.RouteResources;
import java.util.Set;
import java.util.TreeSet;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.EndpointAware;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns each pull into one exchange. Stopping it drains: pulls in progress finish and are checkpointed. */
final class SlsConsumer extends DefaultConsumer {
    private static final Logger LOG = LoggerFactory.getLogger(SlsConsumer.class);
    private static final String ENDED = "consumer";

    private final SlsEndpoint endpoint;
    private volatile @Nullable Readers readers;

    SlsConsumer(SlsEndpoint endpoint, Processor processor) {
        super(endpoint, processor);
        this.endpoint = endpoint;
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        CamelContext context = endpoint.getCamelContext();
        String routeId = requireNonNullElse(getRouteId(), JobBoard.COMMAND_LINE);
        JobMonitor job = JobBoard.of(context).job(routeId);
        job.setKind(SlsConstants.SCHEME);
        job.release(ENDED);
        ForwardFigures.COUNTERS.forEach(counter -> job.add(counter, 0));
        if (getRoute() != null) {
            StepWatch.install(getRoute());
        }
        Subscription subscription = endpoint.subscription();
        MemberName name = new MemberName(
                endpoint.getConfiguration().getConsumerName(),
                ((SlsComponent) endpoint.getComponent()).processId(),
                routeId,
                subscription.filters() + destinations());
        SlsClient client = new SlsClient(endpoint.getConfiguration());
        EventLoop loop = new EventLoop(
                context.getExecutorServiceManager(), this, SlsConstants.SCHEME, error -> crashed(job, error));
        RouteResources resources = new RouteResources(
                subscription, job, loop, (logs, next) -> new RoutePassage(this, logs, next), DataDir.of(context));
        Backfill backfill = context.getRegistry().findSingleByType(Backfill.class);
        Readers started = backfill != null
                ? new BackfillReaders(client, resources, backfill)
                : new LogstoreReaders(client, resources, name, DataDir.of(context), context::isStopping);
        readers = started;
        started.start();
    }

    /** The endpoints that the route's steps name. */
    private Set<String> destinations() {
        Set<String> found = new TreeSet<>();
        StepWatch.visit(getRoute() == null ? null : getRoute().navigate(), step -> {
            Endpoint target = step instanceof EndpointAware sender ? sender.getEndpoint() : null;
            if (target instanceof Destination destination) {
                found.add(destination.destination());
            } else if (target != null && !target.getEndpointUri().startsWith("log:")) {
                found.add(target.getEndpointBaseUri());
            }
        });
        return found;
    }

    private void crashed(JobMonitor job, Throwable error) {
        LOG.error("Route {} has stopped reading; restart it", job.routeId(), error);
        job.hold(ENDED, "The consumer has ended with " + error.getClass().getSimpleName() + ". Restart the route.");
        // Without heartbeats its shards go to other members.
        Readers current = readers;
        if (current != null) {
            current.halt();
        }
    }

    @Override
    protected void doStop() throws Exception {
        Readers current = readers;
        readers = null;
        if (current != null) {
            current.close();
        }
        super.doStop();
    }
}
