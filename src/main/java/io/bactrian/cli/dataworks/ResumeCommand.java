package io.bactrian.cli.dataworks;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "resume",
        description = "Drive a run to its end, as after an approval or a timeout.",
        footer = {"", "Example:", OperationCommand.EXAMPLE + "resume" + OperationCommand.WHERE + OperationCommand.RUN})
final class ResumeCommand extends DrivingCommand {
    @Mixin
    private RunFlag run = new RunFlag();

    @Override
    void configure() {
        options.setRunId(run.id);
    }
}
