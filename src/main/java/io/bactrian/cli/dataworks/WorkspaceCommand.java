package io.bactrian.cli.dataworks;

import picocli.CommandLine.Command;

@Command(
        name = "workspace",
        description = "Show a workspace, and whether its mode is simple or standard.",
        footer = {"", "Example:", OperationCommand.EXAMPLE + "workspace" + OperationCommand.WHERE})
final class WorkspaceCommand extends OperationCommand {}
