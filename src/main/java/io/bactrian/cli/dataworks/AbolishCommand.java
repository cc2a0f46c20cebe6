package io.bactrian.cli.dataworks;

import io.bactrian.cli.options.Flag;
import io.bactrian.cli.options.Takes;
import picocli.CommandLine.Command;

@Command(
        name = "abolish",
        description = "Cancel a run.",
        footer = {
            "",
            "Example:",
            OperationCommand.EXAMPLE + "abolish" + OperationCommand.WHERE + OperationCommand.RUN + " --confirm"
        })
@Takes(
        required = "runId",
        value = {"confirm", "dryRun"})
@Flag(option = "confirm", help = "Go ahead. Without it nothing is sent.")
final class AbolishCommand extends OperationCommand {}
