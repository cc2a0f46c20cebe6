package io.bactrian.cli.flink;

import io.bactrian.cli.options.Flag;
import io.bactrian.cli.options.Takes;
import io.bactrian.flink.FlinkComponent;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** An operation that writes, and so waits, and is bound by the installation's scope. */
@Takes({"dryRun", "pollInterval", "timeout"})
@Flag(option = "confirm", help = "Send it. Without this, the refusal shows what would change.")
abstract class WriteCommand extends OperationCommand {
    @Option(
            names = "--scope",
            paramLabel = "full|create-query",
            description = "Narrow the scope. It cannot widen the installation's.")
    private @Nullable String scope;

    @Option(names = "--config", paramLabel = "FILE", description = "One more properties file whose scope applies.")
    private @Nullable Path config;

    @Override
    final void lock(FlinkComponent component) {
        InstalledScope installed = InstalledScope.of(invocation().environment(), config, scope);
        component.getConfiguration().setScope(installed.scope().toString());
        component.noteSource("scope", installed.source());
    }
}
