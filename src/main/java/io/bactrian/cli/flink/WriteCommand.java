package io.bactrian.cli.flink;

import io.bactrian.flink.FlinkComponent;
import io.bactrian.flink.FlinkConfiguration;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** An operation that writes, and so waits, and is bound by the installation's scope. */
abstract class WriteCommand extends OperationCommand {
    @Option(names = "--dry-run", description = "Make the checks, show the plan and any quote, and write nothing.")
    private boolean dryRun;

    @Option(
            names = "--poll-interval",
            paramLabel = "TIME",
            description = "Time between reads while waiting. Default: 30s.")
    private @Nullable Duration pollInterval;

    @Option(names = "--timeout", paramLabel = "TIME", description = "How long each wait may take. Default: 10m.")
    private @Nullable Duration timeout;

    @Option(
            names = "--scope",
            paramLabel = "full|create-query",
            description = "Narrow the scope. It cannot widen the installation's.")
    private @Nullable String scope;

    @Option(names = "--config", paramLabel = "FILE", description = "One more properties file whose scope holds.")
    private @Nullable Path config;

    abstract void configureWrite(FlinkConfiguration options);

    @Override
    final void lock(FlinkComponent component) {
        InstalledScope installed = InstalledScope.of(invocation().environment(), config, scope);
        component.getConfiguration().setScope(installed.scope().toString());
        component.noteSource("scope", installed.source());
    }

    @Override
    final void configure(FlinkConfiguration options) {
        options.setDryRun(dryRun);
        if (pollInterval != null) {
            options.setPollInterval(pollInterval.toMillis());
        }
        if (timeout != null) {
            options.setTimeout(timeout.toMillis());
        }
        configureWrite(options);
    }
}
