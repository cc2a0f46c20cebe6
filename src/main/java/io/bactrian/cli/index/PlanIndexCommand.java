package io.bactrian.cli.index;

import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.files.UserDocument;
import io.bactrian.index.IndexConfiguration;
import io.bactrian.index.IndexOperations;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
final class PlanIndexCommand extends IndexCommand {
    private static final int DRIFT = 2;

    @Mixin
    private IndexFlags index = new IndexFlags();

    @Option(names = "--dir", paramLabel = "DIR", description = ApplyIndexCommand.DIR)
    private @Nullable String dir;

    @Option(names = "--merge", description = ApplyIndexCommand.MERGE)
    private boolean merge;

    @Option(
            names = "--detailed-exitcode",
            description = "Exit with 2 if there is a difference, 0 if there is none, and 1 on failure.")
    private boolean detailedExitCode;

    PlanIndexCommand() {
        super(IndexOperations.plan);
    }

    @Override
    Optional<UserDocument> configure(IndexConfiguration options) {
        options.setDir(dir);
        options.setMerge(merge);
        return index.applyTo(options);
    }

    @Override
    protected int exitCode(Result result) {
        return detailedExitCode && result.status() == Status.PLANNED ? DRIFT : super.exitCode(result);
    }
}
