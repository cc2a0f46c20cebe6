package io.bactrian.cli.dataworks;

import io.bactrian.cli.options.Takes;
import picocli.CommandLine.Command;

@Command(
        name = "status",
        description = "Show a run and its stages.",
        footer = {"", "Example:", OperationCommand.EXAMPLE + "status" + OperationCommand.WHERE + OperationCommand.RUN})
@Takes(required = "runId")
final class StatusCommand extends OperationCommand {}
