package io.bactrian.cli.dataworks;

import io.bactrian.change.Result;
import io.bactrian.cli.options.Flag;
import io.bactrian.cli.options.Takes;
import picocli.CommandLine.Command;

@Command(
        name = "history",
        description = "List a workspace's runs, newest first.",
        footer = {
            "",
            "Example:",
            OperationCommand.EXAMPLE + "history" + OperationCommand.WHERE + OperationCommand.MORE + "--status Fail"
        })
@Takes({"objectIds", "runStatus", "pageSize"})
@Flag(option = "objectIds", help = "Only the runs of this object.")
@Flag(
        option = "runStatus",
        names = {"--status", "--run-status"})
final class HistoryCommand extends OperationCommand {
    @Override
    protected String render(Result result) {
        return result.data() == null ? "" : RunTables.history(result.data());
    }
}
