package io.bactrian.cli.watch;

import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.cli.BaseCommand;
import io.bactrian.cli.Tables;
import io.bactrian.cli.Termination;
import io.bactrian.core.Failure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Prints the figures of the running processes. */
@Command(
        name = "status",
        description = "Show the figures of a running process.",
        footer = {
            "",
            "It finds the processes that run on --data-dir, and otherwise asks 127.0.0.1:8080. It needs no login.",
            "",
            "Example:",
            "  bactrian status --watch"
        })
public final class StatusCommand extends BaseCommand {
    private static final String CLEAR_SCREEN = "\033[H\033[2J";
    private static final Duration SHORTEST_INTERVAL = Duration.ofMillis(100);

    @Mixin
    private final ConsoleAddressFlags address = new ConsoleAddressFlags();

    @Option(names = "--watch", description = "Refresh until Ctrl-C. As JSON, each refresh is one line.")
    private boolean watch;

    @Option(
            names = "--interval",
            paramLabel = "TIME",
            defaultValue = "2s",
            description = "The time between refreshes. Default: ${DEFAULT-VALUE}.")
    private Duration interval = Duration.ZERO;

    private List<Snapshot> previous = List.of();
    private List<Snapshot> latest = List.of();

    @Override
    protected Result execute() {
        if (interval.compareTo(SHORTEST_INTERVAL) < 0) {
            throw Failure.invalid("--interval is too short.", "Give 100ms or more.");
        }
        if (watch) {
            Termination.listen();
        }
        Result result = refresh();
        while (watch) {
            show(result);
            if (Termination.isRequestedWithin(interval)) {
                break;
            }
            result = refresh();
        }
        return result;
    }

    @Override
    protected String render(Result result) {
        // A watch has its last table on the screen already.
        return watch ? "" : table();
    }

    /** A console that does not answer is a failed result, since a watch outlasts a restart. */
    private Result refresh() {
        List<Snapshot> snapshots = new ArrayList<>();
        Failure unanswered = null;
        for (ConsoleClient console : address.consoles(dataDir())) {
            try {
                snapshots.add(console.read());
            } catch (Failure e) {
                unanswered = e;
            }
        }
        previous = latest;
        latest = snapshots;
        Result result =
                unanswered == null ? Result.of(operation(), Status.COMPLETED) : Result.failed(operation(), unanswered);
        return snapshots.isEmpty() ? result : result.withData(Map.of("processes", snapshots));
    }

    private void show(Result result) {
        if (printsJson()) {
            printJson(result);
            return;
        }
        Result.Problem error = result.error();
        String problem = error == null ? "" : Tables.printable(error.message()) + "\n";
        invocation().out().println((invocation().terminal() ? CLEAR_SCREEN : "") + problem + table());
    }

    private String table() {
        return latest.stream()
                .map(now -> StatusTable.of(
                        now,
                        previous.stream()
                                .filter(before -> before.url().equals(now.url()))
                                .findFirst()
                                .orElse(now)))
                .collect(Collectors.joining("\n"));
    }
}
