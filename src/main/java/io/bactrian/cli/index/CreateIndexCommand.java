package io.bactrian.cli.index;

import io.bactrian.files.UserDocument;
import io.bactrian.index.IndexConfiguration;
import io.bactrian.index.IndexOperations;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "create-index",
        description = "Make the index of a logstore that has none.",
        footer = {
            "",
            "Example:",
            "  bactrian sls create-index --keys '{\"status\": {\"type\": \"long\"}}' \\",
            IndexCommand.EXAMPLE_TARGET
        })
final class CreateIndexCommand extends IndexCommand {
    @Mixin
    private IndexFlags index = new IndexFlags();

    CreateIndexCommand() {
        super(IndexOperations.create);
    }

    @Override
    Optional<UserDocument> configure(IndexConfiguration options) {
        return index.applyTo(options);
    }
}
