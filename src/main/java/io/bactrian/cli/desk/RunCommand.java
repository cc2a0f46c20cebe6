package io.bactrian.cli.desk;

import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.cli.BaseCommand;
import io.bactrian.cli.Termination;
import io.bactrian.cli.watch.ConsoleFlags;
import io.bactrian.runtime.Logging;
import io.bactrian.runtime.RouteRunner;
import io.bactrian.runtime.Setup;
import io.bactrian.runtime.Validation;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = "Check the routes, and run them with the console until Ctrl-C.",
        footer = {"", "Example:", "  bactrian run --reload"})
public final class RunCommand extends BaseCommand {
    @Mixin
    private final SetupFlags files = new SetupFlags();

    @Mixin
    private final ConsoleFlags console = new ConsoleFlags();

    @Option(names = "--reload", description = "Pick up edited routes. A broken edit leaves the old ones running.")
    private boolean reload;

    @Override
    protected Result execute() throws Exception {
        Setup setup = files.read(invocation());
        try (Validation validation = Validation.of(setup, dataDir())) {
            if (validation.failure().isPresent()) {
                return ValidationReport.resultOf(operation(), validation);
            }
            Logging.toFile(dataDir(), "run");
            Logger log = LoggerFactory.getLogger(RunCommand.class);
            validation.problems().forEach(problem -> log.warn("{}", problem));
            if (validation.routes().isEmpty()) {
                log.warn("No route is switched on. docs/routes.md shows how to add one");
            }
        }
        Termination.listen();
        RouteRunner runner = new RouteRunner(setup, dataDir());
        ConsoleFlags.Handle served = console.start(runner.context(), dataDir(), invocation());
        // The console closes last, so that health answers while the routes drain.
        try (served;
                runner) {
            runner.start();
            if (reload) {
                runner.reloadFrom(() -> files.read(invocation()));
            }
            Termination.awaitRequest();
        }
        return Result.of(operation(), Status.COMPLETED);
    }

    @Override
    protected String render(Result result) {
        return ValidationReport.render(result);
    }
}
