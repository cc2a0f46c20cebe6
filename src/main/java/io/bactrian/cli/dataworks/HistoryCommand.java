package io.bactrian.cli.dataworks;

import io.bactrian.change.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "history",
        description = "List a workspace's runs, newest first.",
        footer = {
            "",
            "Example:",
            OperationCommand.EXAMPLE + "history" + OperationCommand.WHERE + OperationCommand.MORE + "--status Fail"
        })
final class HistoryCommand extends OperationCommand {
    @Option(names = "--object-id", paramLabel = "ID", description = "Only the runs of this object.")
    void objectId(String value) {
        options.setObjectIds(value);
    }

    @Option(
            names = "--status",
            paramLabel = "STATUS",
            description = "Init, Running, Success, Fail, Termination or Cancel.")
    void status(String value) {
        options.setRunStatus(value);
    }

    @Option(names = "--page-size", paramLabel = "N", description = "Runs to a call, up to 100. Default: 20.")
    void pageSize(int value) {
        options.setPageSize(value);
    }

    @Override
    protected String render(Result result) {
        return result.data() == null ? "" : RunTables.history(result.data());
    }
}
