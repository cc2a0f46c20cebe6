package io.bactrian.cli.dataworks;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "advance",
        description = "Advance a run's next stage, and wait for that stage alone.",
        footer = {"", "Example:", OperationCommand.EXAMPLE + "advance" + OperationCommand.WHERE + OperationCommand.RUN})
final class AdvanceCommand extends DrivingCommand {
    @Mixin
    private RunFlag run = new RunFlag();

    @Option(names = "--stage", paramLabel = "CODE", description = "Advance only if this stage is next.")
    void stage(String value) {
        options.setStage(value);
    }

    @Option(names = "--confirm", description = CONFIRM_OFFLINE_RUN)
    void confirm(boolean value) {
        options.setConfirm(value);
    }

    @Override
    void configure() {
        options.setRunId(run.id);
    }
}
