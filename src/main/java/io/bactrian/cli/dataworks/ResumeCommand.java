package io.bactrian.cli.dataworks;

import io.bactrian.cli.options.Takes;
import picocli.CommandLine.Command;

@Command(
        name = "resume",
        description = "Drive a run to its end, as after an approval or a timeout.",
        footer = {"", "Example:", OperationCommand.EXAMPLE + "resume" + OperationCommand.WHERE + OperationCommand.RUN})
@Takes(required = "runId", value = "confirm")
final class ResumeCommand extends DrivingCommand {}
