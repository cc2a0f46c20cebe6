package io.bactrian.cli.dataworks;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** An operation that starts a run for each of its objects. */
abstract class ReleasingCommand extends DrivingCommand {

    @Option(
            names = "--object-id",
            required = true,
            paramLabel = "ID",
            description = "A node, workflow, resource or function. Repeat it for more.")
    private List<String> objectIds = new ArrayList<>();

    @Option(names = "--description", paramLabel = "TEXT", description = "Shown with the run in the console.")
    void description(String value) {
        options.setDescription(value);
    }

    @Option(names = "--stop-on-failure", description = "Start no further object once one has not completed.")
    void stopOnFailure(boolean value) {
        options.setStopOnFailure(value);
    }

    @Option(
            names = "--lookup-time",
            paramLabel = "TIME",
            description = "How long to look for a run whose creation got no reply. Default: 30s.")
    void lookupTime(Duration value) {
        options.setLookupTime(value.toMillis());
    }

    @Override
    final void configure() {
        options.setObjectIds(String.join(",", objectIds));
    }
}
