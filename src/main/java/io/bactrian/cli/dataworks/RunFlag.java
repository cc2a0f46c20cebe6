package io.bactrian.cli.dataworks;

import picocli.CommandLine.Option;

/** The flag of the operations that act on one run. */
final class RunFlag {
    @Option(
            names = "--run-id",
            required = true,
            paramLabel = "ID",
            description = "The run, as deploy or history gave it.")
    String id = "";
}
