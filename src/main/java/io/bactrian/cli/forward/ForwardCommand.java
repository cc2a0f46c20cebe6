package io.bactrian.cli.forward;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Result;
import io.bactrian.cli.Termination;
import io.bactrian.cli.options.Flag;
import io.bactrian.cli.options.OptionsOf;
import io.bactrian.cli.watch.ConsoleFlags;
import io.bactrian.core.Json;
import io.bactrian.logs.ForwardFigures;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.oss.OssComponent;
import io.bactrian.oss.OssConstants;
import io.bactrian.runtime.Contexts;
import io.bactrian.runtime.Logging;
import io.bactrian.sls.Logstores;
import io.bactrian.sls.SlsComponent;
import io.bactrian.sls.SlsConfiguration;
import io.bactrian.sls.SlsEndpoint;
import io.bactrian.sls.backfill.Backfill;
import io.bactrian.sls.backfill.TimeRange;
import io.bactrian.splunk.HecComponent;
import io.bactrian.splunk.HecConfiguration;
import io.bactrian.splunk.HecEndpoint;
import io.bactrian.splunk.HecUrls;
import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
        footer = {
            "",
            "Example:",
            "  bactrian forward --index audit --start end",
            "  bactrian forward --from 2026-01-30T00:00:00Z --to 2026-01-31T00:00:00Z --max-rate 5000"
        })
@OptionsOf(value = SlsConfiguration.class, exceptLabel = "producer")
@OptionsOf(value = HecConfiguration.class, except = "charset", prefix = "hec-")
@Flag(
        option = "consumerGroup",
        help = "Created if missing. Processes that name the same group share its shards. Default: SLS_CG.")
public final class ForwardCommand extends SplunkCommand {
    private static final String ROUTE_ID = "sls-to-splunk";
    private static final String RULE_FILES = "ruleFiles";

    @Option(names = "--until-caught-up", description = "Exit once every shard is checkpointed at its end.")
    private boolean untilCaughtUp;

    @Mixin
    private RulesFlag rules = new RulesFlag();

    @Mixin
    private RangeFlags times = new RangeFlags();

    @Mixin
    private LogstoreFlags logs = new LogstoreFlags();

    @Mixin
    private ConsoleFlags console = new ConsoleFlags();

    @Override
    protected Result execute() throws Exception {
        Settings settings = new Settings(invocation());
        SlsComponent sls = new SlsComponent();
        SlsConfiguration options = logs.complete(configured(new SlsConfiguration()), settings, invocation());
        sls.setConfiguration(options);
        Optional<TimeRange> range = times.range(options);
        // The endpoint wants a name even for a backfill, which never uses it.
        options.setConsumerGroup(range.isPresent() ? "unused" : LogstoreFlags.group(options, settings));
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
        String ruleFiles = rules.list();
        context.getRegistry().bind(RULE_FILES, ruleFiles);
        SlsEndpoint logstores = (SlsEndpoint) sls.createEndpoint(source);
        HecEndpoint splunk = (HecEndpoint) hec.createEndpoint("hec:" + urls);
        Termination.listen();
        try (ForwardRun run = range.isPresent()
                ? backfill(range.get(), logstores, splunk, ruleFiles, context)
                : new GroupRun(logstores.backlog(), untilCaughtUp, invocation())) {
            run.prepare();
            Logging.toFile(dataDir(), "forward");
            Contexts.loadTemplates(context, "forward");
            ConsoleFlags.Handle served = console.startIfAsked(context, dataDir(), invocation());
            try (served;
                    context) {
                TemplatedRouteBuilder.builder(context, ROUTE_ID)
                        .routeId(ROUTE_ID)
                        .parameter("project", project)
                        .parameter("logstore", logstore)
                        .parameter("consumerGroup", options.getConsumerGroup())
                        .parameter("rules", "bean:" + RULE_FILES)
                        .parameter("url", urls)
                        .add();
                context.start();
                JobMonitor job = JobBoard.of(context).job(ROUTE_ID);
                run.await(job);
                List<String> holding = job.holdReasons();
                context.stop();
                return run.result(operation(), counters(job, holding));
            }
        }
    }

    private ForwardRun backfill(
            TimeRange range, SlsEndpoint source, HecEndpoint splunk, String ruleFiles, CamelContext context)
            throws IOException {
        SlsConfiguration options = source.getConfiguration();
        String purpose = Json.write(Arrays.asList(
                source.getProject(),
                source.getLogstore(),
                options.getTopics(),
                options.getExcludeTopics(),
                options.getQuery(),
                ruleFiles,
                splunk.destination()));
        Logstores logstores = new Logstores(source.getProject(), source.getLogstore(), options);
        Backfill backfill = new Backfill(range, purpose, dataDir());
        context.getRegistry().bind("backfill", backfill);
        return new BackfillRun(backfill, logstores, invocation());
    }

    private static ObjectNode counters(JobMonitor job, List<String> holding) {
        ObjectNode data = Json.object();
        ForwardFigures.COUNTERS.forEach(counter ->
                data.put(counter.name(), (long) job.values(counter.name()).getSum()));
        if (!holding.isEmpty()) {
            data.put("stopped_while_holding", String.join(" ", holding));
        }
        return data;
    }
}
