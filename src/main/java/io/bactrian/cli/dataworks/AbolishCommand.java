package io.bactrian.cli.dataworks;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "abolish",
        description = "Cancel a run.",
        footer = {
            "",
            "Example:",
            OperationCommand.EXAMPLE + "abolish" + OperationCommand.WHERE + OperationCommand.RUN + " --confirm"
        })
final class AbolishCommand extends OperationCommand {
    @Mixin
    private RunFlag run = new RunFlag();

    @Option(names = "--confirm", description = "Go ahead. Without it nothing is sent.")
    void confirm(boolean value) {
        options.setConfirm(value);
    }

    @Override
    void configure() {
        options.setRunId(run.id);
    }
}
