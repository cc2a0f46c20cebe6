package io.bactrian.cli.index;

import io.bactrian.cli.options.Takes;
import io.bactrian.index.IndexOperations;
import picocli.CommandLine.Command;

@Command(
        name = "update-index",
        description = "Replace the index of a logstore that has one.",
        footer = {
            "",
            "Example:",
            "  bactrian sls update-index --merge --max-text-len 4096 \\",
            IndexCommand.EXAMPLE_TARGET
        })
@Takes({"merge", "confirm"})
final class UpdateIndexCommand extends WritingCommand {
    UpdateIndexCommand() {
        super(IndexOperations.update);
    }
}
