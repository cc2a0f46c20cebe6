package io.bactrian.cli.index;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Result;
import io.bactrian.cli.Tables;
import io.bactrian.cli.options.Flag;
import io.bactrian.cli.options.Takes;
import io.bactrian.index.IndexOperations;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
        name = "restore-index",
        description = "List the backups of an index, or put one back.",
        footer = {"", "Example:", "  bactrian sls restore-index --backup latest \\", IndexCommand.EXAMPLE_TARGET})
@Takes({"backup", "file", "confirm", "dryRun"})
@Flag(option = "file", help = "Put back this backup file or index file instead.")
final class RestoreIndexCommand extends IndexCommand {
    RestoreIndexCommand() {
        super(IndexOperations.restore);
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
