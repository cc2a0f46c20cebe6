package io.bactrian.cli.index;

import io.bactrian.cli.options.Takes;
import io.bactrian.index.IndexOperations;
import picocli.CommandLine.Command;

@Command(
        name = "apply-index",
        description = "Make the live index match a file: create it, update it, or leave it alone.",
        footer = {"", "Example:", "  bactrian sls apply-index --file access.yaml \\", IndexCommand.EXAMPLE_TARGET})
@Takes({"folder", "merge", "confirm"})
final class ApplyIndexCommand extends WritingCommand {
    ApplyIndexCommand() {
        super(IndexOperations.apply);
    }
}
