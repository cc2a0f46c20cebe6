package io.bactrian.cli.index;

import io.bactrian.index.IndexOperations;
import picocli.CommandLine.Command;

@Command(
        name = "create-index",
        description = "Make the index of a logstore that has none.",
        footer = {
            "",
            "Example:",
            "  bactrian sls create-index --keys '{\"status\": {\"type\": \"long\"}}' \\",
            IndexCommand.EXAMPLE_TARGET
        })
final class CreateIndexCommand extends WritingCommand {
    CreateIndexCommand() {
        super(IndexOperations.create);
    }
}
