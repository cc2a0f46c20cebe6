package io.bactrian.cli.index;

import io.bactrian.files.UserDocument;
import io.bactrian.index.IndexConfiguration;
import io.bactrian.index.IndexOperations;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "delete-index",
        description = "Back up and delete an index. Queries, SQL and SPL stop working in about a minute.",
        footer = {"", "Example:", "  bactrian sls delete-index --confirm \\", IndexCommand.EXAMPLE_TARGET})
final class DeleteIndexCommand extends IndexCommand {
    @Option(names = "--confirm", description = "Delete it. Without this, what would be lost is only shown.")
    private boolean confirm;

    DeleteIndexCommand() {
        super(IndexOperations.delete);
    }

    @Override
    Optional<UserDocument> configure(IndexConfiguration options) {
        options.setConfirm(confirm);
        return Optional.empty();
    }
}
