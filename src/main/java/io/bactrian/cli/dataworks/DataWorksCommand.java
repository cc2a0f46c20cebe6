package io.bactrian.cli.dataworks;

import io.bactrian.change.Result;
import io.bactrian.cli.BaseCommand;
import picocli.CommandLine.Command;

/** The group of DataWorks operations. */
@Command(
        name = "dataworks",
        description = "Deploy DataWorks nodes and workflows.",
        subcommands = {
            WriteCommands.Deploy.class,
            WriteCommands.Offline.class,
            WriteCommands.Resume.class,
            QueryCommands.Status.class,
            WriteCommands.Advance.class,
            WriteCommands.Abolish.class,
            QueryCommands.History.class,
            QueryCommands.Items.class,
            QueryCommands.Workspace.class
        },
        footer = OperationCommand.EXAMPLE + "deploy" + OperationCommand.WHERE + OperationCommand.MORE
                + "--object-id 7000000000000000001")
public final class DataWorksCommand extends BaseCommand {
    @Override
    protected Result execute() {
        throw noSubcommand();
    }
}
