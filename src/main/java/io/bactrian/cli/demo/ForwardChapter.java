package io.bactrian.cli.demo;

import io.bactrian.core.Durations;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.files.DataDir;
import io.bactrian.files.JsonLines;
import io.bactrian.logs.ForwardFigures;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.runtime.Contexts;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.sandbox.sls.AuditLogs;
import io.bactrian.sandbox.sls.Logstore;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.sls.SlsComponent;
import io.bactrian.sls.SlsConfiguration;
import io.bactrian.splunk.HecComponent;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.TemplatedRouteBuilder;

/** The shipped route carries audit logs through a Splunk outage, a bad event, a shard split and a change of logstores. */
final class ForwardChapter implements Chapter {
    private static final String JOB = "forward";
    private static final String ROUTE_ID = "audit-to-splunk";
    private static final String GROUP = "splunk";
    private static final int LOGS_PER_ACT = 50_000;
    private static final int LOGS_PER_SMALL_STORE = 5_000;
    private static final long LOOK_MILLIS = 500;
    private static final long BAD_LOG = 123_456;
    private static final int TRICKLE = 500;
    private static final Duration OUTAGE = Duration.ofSeconds(2);
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** What became of the logs, by their ids. */
    record Tally(long written, long indexed, long deadLettered, long duplicated, long lost) {}

    private final SlsSandbox sls = new SlsSandbox();
    private final HecSandbox hec = new HecSandbox();
    private final Logstore logstore = sls.createLogstore("shop", "audit", 2);
    private final Logstore closing = sls.createLogstore("shop", "audit-outlet", 1);
    private final AuditLogs logs = new AuditLogs(1);
    private final RulesChapter rules = new RulesChapter(sls);
    private Set<Long> deadLetters = Set.of();

    @Override
    public String heading() {
        return "Morning. The shop's audit logs must reach Splunk, every one of them.";
    }

    @Override
    public List<Outcome> play(Stage stage) throws Exception {
        hec.countOnly();
        hec.rejectSequences(sequence -> sequence == BAD_LOG);
        stage.serve(sls);
        stage.serve(hec);
        addRoute(stage.context());

        stage.narrator().step("Forwarding them from every logstore that matches audit*: two so far.");
        logs.write(closing, LOGS_PER_SMALL_STORE);
        logs.write(logstore, LOGS_PER_ACT - 2 * LOGS_PER_SMALL_STORE);
        awaitCaughtUp(closing);
        awaitCaughtUp(logstore);

        stage.narrator().step("The outlet's logstore is deleted, and the new app gets one. Nobody edits the route.");
        Outcome change = changeOfLogstores(JobBoard.of(stage.context()).job(ROUTE_ID));

        stage.narrator().step("Splunk goes down, and the logs keep coming.");
        Outcome outage = outage();

        stage.narrator().step("Splunk is back. Now it refuses one event in the middle of a batch.");
        writeAndWait();

        stage.narrator().step("Shard 0 is split in two, with logs still in it.");
        logs.write(logstore, LOGS_PER_ACT / 2);
        List<Integer> children = logstore.split(0);
        logs.write(logstore, LOGS_PER_ACT / 2);
        awaitCaughtUp(logstore);

        deadLetters = readDeadLetters(stage.data());
        long finished = children.stream()
                .filter(shard -> logstore.group(GROUP).checkpoint(shard).equals(logstore.endCursor(shard)))
                .count();
        Tally tally = tally();
        return List.of(
                change,
                outage,
                new Outcome(
                        JOB,
                        "A bad event costs only itself",
                        "dead letters: log "
                                + deadLetters.stream().map(String::valueOf).collect(Collectors.joining(", ")),
                        deadLetters.equals(Set.of(BAD_LOG))),
                new Outcome(
                        JOB, "A split shard's children are read", finished + " of 2 read to their end", finished == 2),
                new Outcome(
                        JOB,
                        "No log is lost",
                        String.format(Locale.ROOT, "%,d lost of %,d", tally.lost(), tally.written()),
                        tally.lost() == 0));
    }

    private void addRoute(CamelContext context) throws Exception {
        SlsConfiguration reader =
                context.getComponent("aliyun-sls", SlsComponent.class).getConfiguration();
        Chapter.connect(reader, sls);
        // A minute would be long to watch.
        reader.setDiscoveryInterval(LOOK_MILLIS);
        reader.setMaxFetchInterval(LOOK_MILLIS);
        context.getComponent("hec", HecComponent.class).getConfiguration().setToken(HecSandbox.TOKEN);
        Contexts.loadTemplates(context, JOB);
        TemplatedRouteBuilder.builder(context, "sls-to-splunk")
                .routeId(ROUTE_ID)
                .parameter("project", logstore.project())
                .parameter("logstore", logstore.name() + "*")
                .parameter("consumerGroup", GROUP)
                .parameter("url", hec.url())
                .add();
    }

    private Outcome changeOfLogstores(JobMonitor job) {
        sls.deleteLogstore(closing.project(), closing.name());
        Logstore born = sls.createLogstore("shop", "audit-app", 1);
        long first = logs.written();
        logs.write(born, LOGS_PER_SMALL_STORE);
        awaitCaughtUp(born);
        await(() -> job.samples().stream()
                .noneMatch(sample -> sample.figure().equals(ForwardFigures.LAG)
                        && sample.labels().containsValue(closing.name())));
        long arrived = LongStream.range(first, logs.written())
                .filter(sequence -> hec.copiesOf(sequence) > 0)
                .count();
        return new Outcome(
                JOB,
                "A new logstore is found and read",
                String.format(Locale.ROOT, "%,d of %,d logs", arrived, LOGS_PER_SMALL_STORE),
                arrived == LOGS_PER_SMALL_STORE);
    }

    private Outcome outage() {
        List<String> before = checkpoints();
        Fault down = hec.fault("Event").reply(HecSandbox.reply(9));
        logs.write(logstore, LOGS_PER_ACT);
        await(() -> down.hits() > 0);
        Chapter.pause(OUTAGE);
        boolean held = checkpoints().equals(before);
        down.close();
        awaitCaughtUp(logstore);
        return new Outcome(
                JOB,
                "An outage holds the checkpoints",
                (held ? "unmoved" : "moved") + " through " + down.hits() + " refusals",
                held && down.hits() > 0);
    }

    /** The counts so far. Indexed logs are those that the collector has; dead letters are read from the disk. */
    Tally tally() {
        long lost = LongStream.range(0, logs.written())
                .filter(sequence -> hec.copiesOf(sequence) == 0 && !deadLetters.contains(sequence))
                .count();
        return new Tally(logs.written(), hec.distinctCount(), deadLetters.size(), hec.duplicateCount(), lost);
    }

    /** The chapter that goes on with the same Log Service. */
    Chapter rules() {
        return rules;
    }

    /** Gives the console something to show. */
    void trickle() {
        rules.trickle();
        logs.write(logstore, TRICKLE);
    }

    /** A folder that the user named may hold the letters of earlier runs; their collector had another address. */
    private Set<Long> readDeadLetters(DataDir data) throws IOException {
        Set<Long> sequences = new TreeSet<>();
        for (Path file : JsonLines.files(data.deadLetters())) {
            JsonLines.read(file).stream()
                    .filter(letter -> letter.at("/reply/url").asText().startsWith(hec.url()))
                    .forEach(letter -> sequences.add(
                            letter.at("/envelope/event/" + AuditLogs.SEQUENCE).asLong()));
        }
        return sequences;
    }

    private List<String> checkpoints() {
        return logstore.shardIds().stream()
                .map(shard -> logstore.hasGroup(GROUP) ? logstore.group(GROUP).checkpoint(shard) : "")
                .toList();
    }

    private void writeAndWait() {
        logs.write(logstore, LOGS_PER_ACT);
        awaitCaughtUp(logstore);
    }

    private static void awaitCaughtUp(Logstore store) {
        await(() -> store.hasGroup(GROUP) && store.group(GROUP).isCaughtUp());
    }

    static void await(BooleanSupplier condition) {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!condition.getAsBoolean()) {
            if (Instant.now().isAfter(deadline)) {
                throw new Failure(
                        ErrorCode.DemoFailed,
                        "The forwarder did not catch up within " + Durations.format(PATIENCE) + ".",
                        "Run it again with --verbose, and report what it prints.");
            }
            Chapter.pause(Duration.ofMillis(50));
        }
    }
}
