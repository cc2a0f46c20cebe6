package io.bactrian.cli.index;

import io.bactrian.cli.options.Flag;
import io.bactrian.cli.options.Takes;
import io.bactrian.index.IndexOperations;
import picocli.CommandLine.Command;

@Command(
        name = "delete-index",
        description = "Back up and delete an index. Queries, SQL and SPL stop working in about a minute.",
        footer = {"", "Example:", "  bactrian sls delete-index --confirm \\", IndexCommand.EXAMPLE_TARGET})
@Takes({"confirm", "dryRun"})
@Flag(option = "confirm", help = "Delete it. Without this, what would be lost is only shown.")
final class DeleteIndexCommand extends IndexCommand {
    DeleteIndexCommand() {
        super(IndexOperations.delete);
    }
}
