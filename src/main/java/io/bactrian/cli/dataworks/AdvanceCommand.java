package io.bactrian.cli.dataworks;

import io.bactrian.cli.options.Takes;
import picocli.CommandLine.Command;

@Command(
        name = "advance",
        description = "Advance a run's next stage, and wait for that stage alone.",
        footer = {"", "Example:", OperationCommand.EXAMPLE + "advance" + OperationCommand.WHERE + OperationCommand.RUN})
@Takes(
        required = "runId",
        value = {"stage", "confirm"})
final class AdvanceCommand extends DrivingCommand {}
