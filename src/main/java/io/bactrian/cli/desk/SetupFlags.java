package io.bactrian.cli.desk;

import io.bactrian.cli.Invocation;
import io.bactrian.core.Failure;
import io.bactrian.runtime.Setup;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a user's properties and routes are. */
final class SetupFlags {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "The properties file. Default: ./application.properties.")
    private @Nullable Path config;

    @Option(
            names = "--routes",
            paramLabel = "DIR",
            description = "A folder of YAML and XML routes, or one file. Default: ./routes.")
    private @Nullable Path routes;

    /** A file that was named must exist, and one of the default ones. */
    Setup read(Invocation invocation) {
        if (config == null
                && routes == null
                && Files.notExists(Setup.DEFAULT_CONFIG)
                && Files.notExists(Setup.DEFAULT_ROUTES)) {
            throw Failure.missing(
                    "There is no application.properties and no routes folder in "
                            + Path.of("").toAbsolutePath() + ".",
                    "Make them with `bactrian init .`, or name them with --config and --routes.");
        }
        // A default that has been found counts as named, so a reload takes its loss for an error and removes no route.
        config = namedOr(config, Setup.DEFAULT_CONFIG);
        routes = namedOr(routes, Setup.DEFAULT_ROUTES);
        return Setup.read(config, routes, invocation.environment());
    }

    private static @Nullable Path namedOr(@Nullable Path named, Path usual) {
        return named != null || Files.notExists(usual) ? named : usual;
    }
}
