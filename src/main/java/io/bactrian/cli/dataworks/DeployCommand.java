package io.bactrian.cli.dataworks;

import picocli.CommandLine.Command;

@Command(
        name = "deploy",
        description = "Deploy objects to production, a run each, and read the outcome back.",
        footer = {
            "",
            "Example:",
            OperationCommand.EXAMPLE + "deploy" + OperationCommand.WHERE + OperationCommand.MORE
                    + "--object-id 7000000000000000001"
        })
final class DeployCommand extends ReleasingCommand {}
