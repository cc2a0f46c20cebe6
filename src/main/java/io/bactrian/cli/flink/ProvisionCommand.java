package io.bactrian.cli.flink;

import io.bactrian.cli.options.Takes;
import io.bactrian.core.Failure;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "provision",
        description = "Create an instance, its namespaces and tags from one file.",
        footer = OperationCommand.EXAMPLE + "provision --file analytics.yaml --max-price 2000 --confirm")
@Takes({"maxPrice", "reorder", "confirm"})
final class ProvisionCommand extends WriteCommand {
    @Option(names = "--file", paramLabel = "FILE", description = "The description, in YAML or JSON. Required.")
    private @Nullable Path file;

    @Override
    Object body() {
        if (file == null) {
            throw Failure.missing("--file is missing.", "Name a YAML or JSON file; docs/flink.md describes it.");
        }
        return file;
    }
}
