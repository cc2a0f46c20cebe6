package io.bactrian.cli.dataworks;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "offline",
        description = "Take objects out of production.",
        footer = {
            "",
            "Example:",
            OperationCommand.EXAMPLE + "offline" + OperationCommand.WHERE + OperationCommand.MORE
                    + "--object-id 7000000000000000001 --confirm"
        })
final class OfflineCommand extends ReleasingCommand {
    @Option(names = "--confirm", description = "Go ahead. Without it nothing is sent.")
    void confirm(boolean value) {
        options.setConfirm(value);
    }
}
