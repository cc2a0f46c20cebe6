package io.bactrian.cli.dataworks;

import io.bactrian.cli.options.Flag;
import io.bactrian.cli.options.Takes;
import picocli.CommandLine.Command;

@Command(
        name = "offline",
        description = "Take objects out of production.",
        footer = {
            "",
            "Example:",
            OperationCommand.EXAMPLE + "offline" + OperationCommand.WHERE + OperationCommand.MORE
                    + "--object-id 7000000000000000001 --confirm"
        })
@Takes("confirm")
@Flag(option = "confirm", help = "Go ahead. Without it nothing is sent.")
final class OfflineCommand extends ReleasingCommand {}
