package io.bactrian.cli.dataworks;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "status",
        description = "Show a run and its stages.",
        footer = {"", "Example:", OperationCommand.EXAMPLE + "status" + OperationCommand.WHERE + OperationCommand.RUN})
final class StatusCommand extends OperationCommand {
    @Mixin
    private RunFlag run = new RunFlag();

    @Override
    void configure() {
        options.setRunId(run.id);
    }
}
