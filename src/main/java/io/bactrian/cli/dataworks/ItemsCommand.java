package io.bactrian.cli.dataworks;

import io.bactrian.cli.options.Takes;
import picocli.CommandLine.Command;

@Command(
        name = "items",
        description = "List what a run deploys.",
        footer = {"", "Example:", OperationCommand.EXAMPLE + "items" + OperationCommand.WHERE + OperationCommand.RUN})
@Takes(required = "runId")
final class ItemsCommand extends OperationCommand {}
