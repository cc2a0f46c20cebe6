package io.bactrian.cli.watch;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.console.Announcement;
import io.bactrian.core.Failure;
import io.bactrian.files.DataDir;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which running processes a command talks to. */
final class ConsoleAddressFlags {
    @Option(names = "--url", paramLabel = "URL", description = "The console to ask, such as https://host:8080.")
    private @Nullable String url;

    @Option(names = "--console-port", paramLabel = "PORT", description = "Short for --url http://127.0.0.1:PORT.")
    private @Nullable Integer port;

    @Option(names = "--ca-file", paramLabel = "FILE", description = "Trust the PEM certificates in this file.")
    private @Nullable String caFile;

    /** The one that is named, or else those on the data folder, or else the one on the usual port. */
    List<ConsoleClient> consoles(DataDir data) {
        if (url != null && port != null) {
            throw Failure.invalid("--url and --console-port both name a console.", "Give one of them.");
        }
        if (url != null) {
            return List.of(ConsoleClient.at(url, caFile));
        }
        List<Announcement> announced = port == null ? Announcement.running(data) : List.of();
        if (announced.isEmpty()) {
            return List.of(ConsoleClient.at(
                    "http://" + ConsoleFlags.DEFAULT_HOST + ":" + requireNonNullElse(port, ConsoleFlags.DEFAULT_PORT),
                    null));
        }
        return announced.stream().map(ConsoleClient::of).toList();
    }
}
