package io.bactrian.cli.index;

import io.bactrian.files.UserDocument;
import io.bactrian.index.IndexConfiguration;
import io.bactrian.index.IndexOperations;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "apply-index",
        description = "Make the live index match a file: create it, update it, or leave it alone.",
        footer = {"", "Example:", "  bactrian sls apply-index --file access.yaml \\", IndexCommand.EXAMPLE_TARGET})
final class ApplyIndexCommand extends IndexCommand {
    static final String DIR = "Folder of <project>/<logstore>.json or .yaml files; --project and --logstore narrow it.";
    static final String MERGE = "Lay the file over the live index, so that what it leaves out stays.";
    static final String CONFIRM = "Allow a write that removes or retypes something.";

    @Mixin
    private IndexFlags index = new IndexFlags();

    @Option(names = "--dir", paramLabel = "DIR", description = DIR)
    private @Nullable String dir;

    @Option(names = "--merge", description = MERGE)
    private boolean merge;

    @Option(names = "--confirm", description = CONFIRM)
    private boolean confirm;

    ApplyIndexCommand() {
        super(IndexOperations.apply);
    }

    @Override
    Optional<UserDocument> configure(IndexConfiguration options) {
        options.setDir(dir);
        options.setMerge(merge);
        options.setConfirm(confirm);
        return index.applyTo(options);
    }
}
