package io.bactrian.cli.index;

import io.bactrian.change.Result;
import io.bactrian.cli.BaseCommand;
import io.bactrian.core.Failure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The group of index commands. */
@Command(
        name = "sls",
        description = "Keep Log Service indexes as files: plan, apply, back up and restore.",
        subcommands = {
            GetIndexCommand.class,
            PlanIndexCommand.class,
            ApplyIndexCommand.class,
            CreateIndexCommand.class,
            UpdateIndexCommand.class,
            RestoreIndexCommand.class,
            DeleteIndexCommand.class
        },
        footer = {"", "Example:", "  bactrian sls plan-index --region cn-hangzhou --dir indexes"})
public final class SlsCommand extends BaseCommand {
    @Spec
    private CommandSpec group;

    @Override
    protected Result execute() {
        throw Failure.missing(
                "`bactrian sls` needs a subcommand.",
                "Use one of: " + String.join(", ", group.subcommands().keySet()) + ".");
    }
}
