package io.bactrian.cli.dataworks;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "items",
        description = "List what a run deploys.",
        footer = {"", "Example:", OperationCommand.EXAMPLE + "items" + OperationCommand.WHERE + OperationCommand.RUN})
final class ItemsCommand extends OperationCommand {
    @Mixin
    private RunFlag run = new RunFlag();

    @Override
    void configure() {
        options.setRunId(run.id);
    }
}
