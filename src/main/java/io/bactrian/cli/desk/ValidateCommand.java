package io.bactrian.cli.desk;

import io.bactrian.change.Result;
import io.bactrian.cli.BaseCommand;
import io.bactrian.runtime.Validation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "validate",
        description =
                "Check routes and properties with no network and no secrets, and show each schedule's next times.",
        footer = {"", "Example:", "  bactrian validate --routes routes"})
public final class ValidateCommand extends BaseCommand {
    @Mixin
    private final SetupFlags files = new SetupFlags();

    @Override
    protected Result execute() throws Exception {
        try (Validation validation = Validation.of(files.read(invocation()), dataDir())) {
            return ValidationReport.resultOf(operation(), validation);
        }
    }

    @Override
    protected String render(Result result) {
        return ValidationReport.render(result);
    }
}
