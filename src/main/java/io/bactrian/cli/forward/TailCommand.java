package io.bactrian.cli.forward;

import io.bactrian.change.Result;
import io.bactrian.cli.Termination;
import io.bactrian.cli.options.Flag;
import io.bactrian.cli.options.OptionsOf;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.logs.LogEvent;
import io.bactrian.logs.LogJson;
import io.bactrian.logs.LogPull;
import io.bactrian.rules.engine.RuleSet;
import io.bactrian.rules.file.RuleFiles;
import io.bactrian.sls.SlsConfiguration;
import io.bactrian.sls.SlsEndpoint;
import io.bactrian.sls.shard.Tail;
import io.bactrian.splunk.HecConfiguration;
import io.bactrian.splunk.encode.EnvelopeFormat;
import io.bactrian.splunk.encode.Events;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "tail",
        header = "Show the newest logs as Splunk would get them.",
        description =
                "Prints one JSON envelope a line. It takes the variables and flags of `forward`, but uses no consumer"
                        + " group, checkpoint or Splunk, and so ignores the flags for those.",
        footer = {"", "Example:", "  bactrian tail --rules builtin:alibaba-cloud --follow"})
@OptionsOf(value = SlsConfiguration.class, exceptLabel = "producer")
@OptionsOf(value = HecConfiguration.class, except = "charset", prefix = "hec-")
@Flag(option = "consumerGroup", help = "Ignored.")
public final class TailCommand extends SplunkCommand {
    private static final int MOST_LINES = 100_000;

    @Option(
            names = {"-n", "--last"},
            paramLabel = "N",
            description = "How many logs to show. Default: ${DEFAULT-VALUE}.")
    private int last = 10;

    @Option(
            names = {"-f", "--follow"},
            description = "Go on showing logs as they arrive, until Ctrl-C.")
    private boolean follow;

    @Option(names = "--raw", description = "Show the logs without envelopes, as `rules test --logs` reads them.")
    private boolean raw;

    @Mixin
    private RulesFlag ruleFiles = new RulesFlag();

    @Mixin
    private LogstoreFlags logs = new LogstoreFlags();

    @Override
    protected Result execute() {
        if (last < 0 || last > MOST_LINES) {
            throw Failure.invalid("--last cannot be " + last + ".", "Give 0 to " + MOST_LINES + ".");
        }
        Settings settings = new Settings(invocation());
        SlsConfiguration options = configured(new SlsConfiguration());
        // The name is only checked: no group is made or joined.
        options.setConsumerGroup("tail");
        logs.complete(options, settings, invocation());
        String project = logs.project(settings);
        String logstore = logs.logstore(settings);
        settings.requireComplete();
        RuleSet rules = RuleFiles.load(ruleFiles.list());
        EnvelopeFormat format = EnvelopeFormat.of(configured(new HecConfiguration()));
        Function<LogPull, List<Tail.Line>> show =
                pull -> lines(rules.apply(pull).logs(), format);

        try (Tail tail = SlsEndpoint.tail(project, logstore, options)) {
            print(tail.newest(last, show));
            // Printing fails once a reader such as `head` has gone.
            Duration pause = Duration.ZERO;
            while (follow && !invocation().out().checkError() && !Termination.isRequestedWithin(pause)) {
                pause = tail.follow(pull -> print(show.apply(pull)));
            }
        }
        return Result.completed(operation(), Json.object());
    }

    private List<Tail.Line> lines(LogPull pull, EnvelopeFormat format) {
        List<LogEvent> events = new ArrayList<>();
        pull.read(log -> events.add((LogEvent) log));
        List<String> texts = raw ? events.stream().map(LogJson::write).toList() : Events.envelopes(pull, format);
        return IntStream.range(0, texts.size())
                .mapToObj(i -> new Tail.Line(events.get(i).time(), texts.get(i)))
                .toList();
    }

    private void print(List<Tail.Line> lines) {
        lines.forEach(line -> printJsonLine(line.text()));
    }

    @Override
    protected boolean printsOwnOutput() {
        return true;
    }
}
