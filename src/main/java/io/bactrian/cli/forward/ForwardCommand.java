package io.bactrian.cli.forward;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.cli.Termination;
import io.bactrian.cli.options.Flag;
import io.bactrian.cli.options.OptionsOf;
import io.bactrian.cli.watch.ConsoleFlags;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.logs.ForwardFigures;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.oss.OssComponent;
import io.bactrian.oss.OssConstants;
import io.bactrian.runtime.Contexts;
import io.bactrian.runtime.Logging;
import io.bactrian.sls.Backlog;
import io.bactrian.sls.SlsComponent;
import io.bactrian.sls.SlsConfiguration;
import io.bactrian.sls.SlsEndpoint;
import io.bactrian.sls.shard.UndecodableGroups;
import io.bactrian.splunk.HecComponent;
import io.bactrian.splunk.HecConfiguration;
import io.bactrian.splunk.HecUrls;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.TemplatedRouteBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "forward",
        header = "Forward Log Service logstores to Splunk, losing nothing.",
        description =
                "Reads SLS_ENDPOINT, SLS_AK_ID, SLS_AK_KEY, SLS_PROJECT, SLS_LOGSTORE, SLS_CG, SPLUNK_HEC_URL and SPLUNK_HEC_TOKEN.",
        footer = {"", "Example:", "  bactrian forward --index audit --start end"})
@OptionsOf(value = SlsConfiguration.class, exceptLabel = "producer")
@OptionsOf(value = HecConfiguration.class, except = "charset", prefix = "hec-")
@Flag(
        option = "consumerGroup",
        help = "Created if missing. Processes that name the same group share its shards. Default: SLS_CG.")
public final class ForwardCommand extends SplunkCommand {
    private static final String ROUTE_ID = "sls-to-splunk";
    private static final Duration LOOK_INTERVAL = Duration.ofMillis(250);

    @Option(names = "--until-caught-up", description = "Exit once every shard is checkpointed at its end.")
    private boolean untilCaughtUp;

    @Mixin
    private LogstoreFlags logs = new LogstoreFlags();

    @Mixin
    private ConsoleFlags console = new ConsoleFlags();

    @Override
    protected Result execute() throws Exception {
        Settings settings = new Settings(invocation());
        SlsComponent sls = new SlsComponent();
        sls.setConfiguration(logs.complete(configured(new SlsConfiguration()), settings, invocation()));
        String project = logs.project(settings);
        String logstore = logs.logstore(settings);
        String url = hecUrl(settings);
        HecComponent hec = new HecComponent();
        hec.setConfiguration(hecOptions(settings));
        settings.requireComplete();

        // Only checked names reach the template. Free text stays in the components, where Camel reads no placeholder.
        String source = "aliyun-sls:" + SlsComponent.path(project, logstore);
        String urls =
                String.join(",", HecUrls.parse(url).stream().map(URI::toString).toList());
        CamelContext context = Contexts.bare(dataDir());
        context.addComponent("aliyun-sls", sls);
        context.addComponent("hec", hec);
        // Dead letters may go to OSS, which this variable points at for every other command too.
        invocation()
                .variable("OSS_ENDPOINT")
                .ifPresent(endpoint -> context.getComponent(OssConstants.SCHEME, OssComponent.class)
                        .getConfiguration()
                        .setEndpoint(endpoint));
        context.build();
        Termination.listen();
        try (Backlog backlog = ((SlsEndpoint) sls.createEndpoint(source)).backlog()) {
            hec.createEndpoint("hec:" + urls);
            backlog.requireReadable();
            Logging.toFile(dataDir(), "forward");
            Contexts.loadTemplates(context, "forward");
            ConsoleFlags.Handle served = console.startIfAsked(context, dataDir(), invocation());
            try (served;
                    context) {
                TemplatedRouteBuilder.builder(context, ROUTE_ID)
                        .routeId(ROUTE_ID)
                        .parameter("project", project)
                        .parameter("logstore", logstore)
                        .parameter("consumerGroup", sls.getConfiguration().getConsumerGroup())
                        .parameter("url", urls)
                        .add();
                context.start();
                JobMonitor job = JobBoard.of(context).job(ROUTE_ID);
                boolean caughtUp = watch(job, backlog);
                List<String> holding = job.holdReasons();
                context.stop();
                return result(job, caughtUp, holding);
            }
        }
    }

    private boolean watch(JobMonitor job, Backlog backlog) {
        try (LiveLine line = new LiveLine(invocation(), job)) {
            // The look runs apart from the wait, so that a service that hangs cannot delay a stop.
            CompletableFuture<Boolean> caughtUp = CompletableFuture.completedFuture(false);
            while (!Termination.isRequestedWithin(LOOK_INTERVAL)) {
                line.refresh();
                if (untilCaughtUp && caughtUp.isDone()) {
                    if (caughtUp.join()) {
                        return true;
                    }
                    caughtUp = CompletableFuture.supplyAsync(backlog::isCaughtUp);
                }
            }
            return false;
        }
    }

    private Result result(JobMonitor job, boolean caughtUp, List<String> holding) {
        ObjectNode data = Json.object();
        ForwardFigures.COUNTERS.forEach(counter ->
                data.put(counter.name(), (long) job.values(counter.name()).getSum()));
        long undecodable = (long) job.values(UndecodableGroups.KEPT.name()).getSum();
        if (undecodable > 0) {
            data.put(UndecodableGroups.KEPT.name(), undecodable);
        }
        if (!holding.isEmpty()) {
            data.put("stopped_while_holding", String.join(" ", holding));
        }
        Result result = Result.completed(operation(), data);
        if (!untilCaughtUp) {
            return result;
        }
        result = result.withVerification(Map.of("caught_up", caughtUp));
        return caughtUp
                ? result
                : result.withStatus(Status.INCOMPLETE)
                        .withError(new Failure(
                                "Stopped",
                                "Stopped before every shard had caught up. Nothing is lost.",
                                "Run it again to go on from the checkpoints."));
    }
}
