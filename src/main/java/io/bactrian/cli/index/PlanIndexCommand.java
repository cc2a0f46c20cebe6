package io.bactrian.cli.index;

import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.cli.options.Takes;
import io.bactrian.index.IndexOperations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "plan-index",
        description = "Show what apply-index would change. Nothing is written.",
        footer = {
            "",
            "Example:",
            "  bactrian sls plan-index --file access.yaml --detailed-exitcode \\",
            IndexCommand.EXAMPLE_TARGET
        })
@Takes({"folder", "merge"})
final class PlanIndexCommand extends WritingCommand {
    private static final int DRIFT = 2;

    @Option(
            names = "--detailed-exitcode",
            description = "Exit with 2 if there is a difference, 0 if there is none, and 1 on failure.")
    private boolean detailedExitCode;

    PlanIndexCommand() {
        super(IndexOperations.plan);
    }

    @Override
    protected int exitCode(Result result) {
        return detailedExitCode && result.status() == Status.PLANNED ? DRIFT : super.exitCode(result);
    }
}
