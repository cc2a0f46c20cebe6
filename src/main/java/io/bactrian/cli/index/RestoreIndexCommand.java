package io.bactrian.cli.index;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Result;
import io.bactrian.cli.Tables;
import io.bactrian.files.UserDocument;
import io.bactrian.index.IndexConfiguration;
import io.bactrian.index.IndexOperations;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "restore-index",
        description = "List the backups of an index, or put one back.",
        footer = {"", "Example:", "  bactrian sls restore-index --backup latest \\", IndexCommand.EXAMPLE_TARGET})
final class RestoreIndexCommand extends IndexCommand {
    @Option(
            names = "--backup",
            paramLabel = "ID",
            description = "The backup to put back, or latest. Without it they are listed.")
    private @Nullable String backup;

    @Option(names = "--file", paramLabel = "FILE", description = "Put back this backup file or index file instead.")
    private @Nullable String file;

    @Option(names = "--confirm", description = ApplyIndexCommand.CONFIRM)
    private boolean confirm;

    RestoreIndexCommand() {
        super(IndexOperations.restore);
    }

    @Override
    Optional<UserDocument> configure(IndexConfiguration options) {
        options.setBackup(backup);
        options.setFile(file);
        options.setConfirm(confirm);
        return Optional.empty();
    }

    @Override
    protected String render(Result result) {
        if (result.data() == null || !(result.data().path("backups").deepCopy() instanceof ArrayNode backups)) {
            return super.render(result);
        }
        backups.forEach(line -> ((ObjectNode) line).remove(List.of("time", "file")));
        return backups.isEmpty() ? "There are no backups in " + dataDir().backups() + "." : Tables.of(backups);
    }
}
