package io.bactrian.cli.dataworks;

import io.bactrian.change.Result;
import io.bactrian.cli.BaseCommand;
import picocli.CommandLine.Command;

/** The group of DataWorks operations. */
@Command(
        name = "dataworks",
        description = "Deploy DataWorks nodes and workflows.",
        subcommands = {
            DeployCommand.class,
            OfflineCommand.class,
            ResumeCommand.class,
            StatusCommand.class,
            AdvanceCommand.class,
            AbolishCommand.class,
            HistoryCommand.class,
            ItemsCommand.class,
            WorkspaceCommand.class
        },
        footer = {
            "",
            "Example:",
            OperationCommand.EXAMPLE + "deploy" + OperationCommand.WHERE + OperationCommand.MORE
                    + "--object-id 7000000000000000001"
        })
public final class DataWorksCommand extends BaseCommand {
    @Override
    protected Result execute() {
        throw noSubcommand();
    }
}
