package io.bactrian.cli.index;

import io.bactrian.change.Result;
import io.bactrian.cli.BaseCommand;
import picocli.CommandLine.Command;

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
    @Override
    protected Result execute() {
        throw noSubcommand();
    }
}
