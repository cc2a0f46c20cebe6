package io.bactrian.cli.index;

import io.bactrian.files.UserDocument;
import io.bactrian.index.IndexConfiguration;
import io.bactrian.index.IndexOperations;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "update-index",
        description = "Replace the index of a logstore that has one.",
        footer = {
            "",
            "Example:",
            "  bactrian sls update-index --merge --max-text-len 4096 \\",
            IndexCommand.EXAMPLE_TARGET
        })
final class UpdateIndexCommand extends IndexCommand {
    @Mixin
    private IndexFlags index = new IndexFlags();

    @Option(names = "--merge", description = ApplyIndexCommand.MERGE)
    private boolean merge;

    @Option(names = "--confirm", description = ApplyIndexCommand.CONFIRM)
    private boolean confirm;

    UpdateIndexCommand() {
        super(IndexOperations.update);
    }

    @Override
    Optional<UserDocument> configure(IndexConfiguration options) {
        options.setMerge(merge);
        options.setConfirm(confirm);
        return index.applyTo(options);
    }
}
