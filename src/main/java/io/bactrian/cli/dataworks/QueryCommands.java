package io.bactrian.cli.dataworks;

import static io.bactrian.cli.dataworks.OperationCommand.EXAMPLE;
import static io.bactrian.cli.dataworks.OperationCommand.MORE;
import static io.bactrian.cli.dataworks.OperationCommand.RUN;
import static io.bactrian.cli.dataworks.OperationCommand.WHERE;

import io.bactrian.change.Result;
import io.bactrian.cli.options.Flag;
import io.bactrian.cli.options.Takes;
import picocli.CommandLine.Command;

/** The operations that only read. */
final class QueryCommands {
    private QueryCommands() {}

    @Command(name = "status", description = "Show a run and its stages.", footer = EXAMPLE + "status" + WHERE + RUN)
    @Takes(required = "runId")
    static final class Status extends OperationCommand {}

    @Command(
            name = "history",
            description = "List a workspace's runs, newest first.",
            footer = EXAMPLE + "history" + WHERE + MORE + "--status Fail")
    @Takes({"objectIds", "runStatus", "pageSize"})
    @Flag(option = "objectIds", help = "Only the runs of this object.")
    @Flag(
            option = "runStatus",
            names = {"--status", "--run-status"})
    static final class History extends OperationCommand {
        @Override
        protected String render(Result result) {
            return result.data() == null ? "" : RunTables.history(result.data());
        }
    }

    @Command(name = "items", description = "List what a run deploys.", footer = EXAMPLE + "items" + WHERE + RUN)
    @Takes(required = "runId")
    static final class Items extends OperationCommand {}

    @Command(
            name = "workspace",
            description = "Show a workspace, and whether its mode is simple or standard.",
            footer = EXAMPLE + "workspace" + WHERE)
    static final class Workspace extends OperationCommand {}
}
