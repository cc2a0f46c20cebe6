package io.bactrian.cli.flink;

import io.bactrian.core.Failure;
import io.bactrian.flink.FlinkConfiguration;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "provision",
        description = "Create an instance, its namespaces and tags from one file.",
        footer = OperationCommand.EXAMPLE + "provision --file analytics.yaml --max-price 2000 --confirm")
final class ProvisionCommand extends WriteCommand {
    @Option(names = "--file", paramLabel = "FILE", description = "The description, in YAML or JSON. Required.")
    private @Nullable Path file;

    @Mixin
    private final Flags.Price price = new Flags.Price();

    @Mixin
    private final Flags.Confirm confirm = new Flags.Confirm();

    @Override
    void configureWrite(FlinkConfiguration options) {
        price.applyTo(options);
        confirm.applyTo(options);
    }

    @Override
    Object body() {
        if (file == null) {
            throw Failure.missing("--file is missing.", "Name a YAML or JSON file; docs/flink.md describes it.");
        }
        return file;
    }
}
