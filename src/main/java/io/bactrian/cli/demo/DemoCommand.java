package io.bactrian.cli.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.cli.BaseCommand;
import io.bactrian.cli.Tables;
import io.bactrian.cli.Termination;
import io.bactrian.cli.watch.ConsoleFlags;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.files.DataDir;
import io.bactrian.monitor.Progress;
import io.bactrian.runtime.Contexts;
import io.bactrian.sandbox.SandboxService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.CamelContext;
import org.apache.camel.impl.engine.ExplicitCamelContextNameStrategy;
import org.apache.camel.util.FileUtil;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        header = "Run every job against the sandbox, and check the outcomes.",
        description =
                "Needs no account and talks only to 127.0.0.1. On a terminal it stays up afterwards, with the console,"
                        + " until Ctrl-C. Its files go to a temporary folder unless --data-dir is given.",
        footer = {"", "Example:", "  bactrian demo"})
public final class DemoCommand extends BaseCommand {
    @Spec
    private CommandSpec spec;

    @Mixin
    private final ConsoleFlags console = new ConsoleFlags();

    private boolean shown;

    @Override
    protected Result execute() throws Exception {
        Termination.listen();
        Path folder = Files.createTempDirectory("bactrian-demo");
        // Made-up dead letters must not lie where a later replay would send them to a real Splunk.
        DataDir data = spec.commandLine().getParseResult().hasMatchedOption("--data-dir")
                ? dataDir()
                : new DataDir(folder.resolve("data"));
        List<SandboxService> services = new ArrayList<>();
        try {
            CamelContext context = Contexts.bare(data);
            context.setNameStrategy(new ExplicitCamelContextNameStrategy("online-shop"));
            ConsoleFlags.Handle served = console.startOnFreePortIfBusy(context, data, invocation());
            try (served;
                    context) {
                context.start();
                ForwardChapter forwarding = new ForwardChapter();
                Map<Chapter, Chapter.Stage> stages = new LinkedHashMap<>();
                for (Chapter chapter : List.of(
                        forwarding,
                        forwarding.rules(),
                        new OssChapter(),
                        new IndexChapter(),
                        new DataWorksChapter(),
                        new FlinkChapter())) {
                    stages.put(
                            chapter,
                            new Chapter.Stage(
                                    context, data, Files.createTempDirectory(folder, "chapter"), narrator(), services));
                }
                Result result = tell(forwarding, stages);
                if (invocation().terminal() && result.success()) {
                    for (Map.Entry<Chapter, Chapter.Stage> played : stages.entrySet()) {
                        played.getKey().stayUp(played.getValue());
                    }
                    stayUp(result, forwarding, served.url(), data);
                }
                return result;
            }
        } finally {
            services.forEach(SandboxService::close);
            FileUtil.removeDir(folder.toFile());
        }
    }

    private Result tell(ForwardChapter forwarding, Map<Chapter, Chapter.Stage> stages) throws Exception {
        invocation().err().println("\nA bad day at an online shop. Its cloud is the sandbox, on 127.0.0.1.");
        List<Chapter.Outcome> outcomes = new ArrayList<>();
        for (Map.Entry<Chapter, Chapter.Stage> next : stages.entrySet()) {
            Chapter.pause(Duration.ZERO);
            invocation().err().println("\n" + next.getKey().heading());
            outcomes.addAll(next.getKey().play(next.getValue()));
        }
        invocation().err().println();
        return resultOf(forwarding.tally(), outcomes);
    }

    static Result resultOf(ForwardChapter.Tally tally, List<Chapter.Outcome> outcomes) {
        ObjectNode data = (ObjectNode) Json.tree(tally);
        Result result = Result.completed("demo", data.set("outcomes", Json.tree(outcomes)));
        long failed = outcomes.stream().filter(outcome -> !outcome.passed()).count();
        return failed == 0
                ? result
                : result.withStatus(Status.FAILED)
                        .withError(new Failure(
                                ErrorCode.DemoFailed,
                                failed + " of " + outcomes.size() + " checks failed.",
                                "Run it again with --verbose, and report what it prints."));
    }

    private void stayUp(Result result, ForwardChapter forwarding, Optional<String> consoleUrl, DataDir data) {
        if (!printsJson()) {
            invocation().out().println(render(result) + "\n");
            shown = true;
        }
        invocation().err().println("All five jobs keep running until Ctrl-C.");
        consoleUrl.ifPresent(url -> invocation()
                .err()
                .println("Watch them at " + url + "/hawtio, or with: bactrian status --data-dir "
                        + ShellExports.quote(data.root().toString())));
        while (!Termination.isRequestedWithin(Duration.ofSeconds(1))) {
            forwarding.trickle();
        }
    }

    private Progress narrator() {
        return new Progress() {
            @Override
            public void step(String text) {
                invocation().err().println("  " + Tables.printable(text));
            }
        };
    }

    @Override
    protected String render(Result result) {
        JsonNode data = result.data();
        if (data == null || shown) {
            return "";
        }
        List<List<String>> counts = new ArrayList<>();
        for (String name : List.of("written", "indexed", "dead_lettered", "duplicated", "lost")) {
            counts.add(List.of(
                    name.replace('_', '-'),
                    String.format(Locale.ROOT, "%,7d", data.path(name).asLong())));
        }
        List<List<String>> checks = new ArrayList<>(List.of(List.of("", "JOB", "CHECK", "THE SANDBOX SHOWS")));
        for (JsonNode outcome : data.path("outcomes")) {
            checks.add(List.of(
                    outcome.path("passed").asBoolean() ? "ok" : "FAILED",
                    outcome.path("job").asText(),
                    outcome.path("check").asText(),
                    outcome.path("found").asText()));
        }
        return Tables.columns(counts) + "\n\n" + Tables.columns(checks);
    }
}
