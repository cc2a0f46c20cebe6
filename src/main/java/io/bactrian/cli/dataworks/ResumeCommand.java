package io.bactrian.cli.dataworks;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "resume",
        description = "Drive a run to its end, as after an approval or a timeout.",
        footer = {"", "Example:", OperationCommand.EXAMPLE + "resume" + OperationCommand.WHERE + OperationCommand.RUN})
final class ResumeCommand extends DrivingCommand {
    @Mixin
    private RunFlag run = new RunFlag();

    @Option(names = "--confirm", description = CONFIRM_OFFLINE_RUN)
    void confirm(boolean value) {
        options.setConfirm(value);
    }

    @Override
    void configure() {
        options.setRunId(run.id);
    }
}
