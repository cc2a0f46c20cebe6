package io.bactrian.cli.watch;

import static java.util.Objects.requireNonNull;

import io.bactrian.change.ReadBack;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.cli.BaseCommand;
import io.bactrian.console.JobReport;
import io.bactrian.console.Password;
import io.bactrian.core.Backoff;
import io.bactrian.core.Durations;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Spelling;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Starts one run of a scheduled route in a running process. */
@Command(
        name = "trigger",
        description = "Run a scheduled job of a running process now.",
        footer = {
            "",
            "It finds the process as `status` does, and logs in with BACTRIAN_CONSOLE_PASSWORD or the password in"
                    + " --data-dir.",
            "",
            "Example:",
            "  bactrian trigger nightly-upload --wait"
        })
public final class TriggerCommand extends BaseCommand {
    private static final Backoff LOOKS = new Backoff(Duration.ofMillis(100), Duration.ofSeconds(2));

    @Parameters(paramLabel = "ROUTE", description = "The route's id.")
    private String route = "";

    @Mixin
    private final ConsoleAddressFlags address = new ConsoleAddressFlags();

    @Option(names = "--wait", description = "Wait for the run to end, and fail if it does.")
    private boolean wait;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            defaultValue = "1h",
            description = "How long --wait waits. Default: ${DEFAULT-VALUE}.")
    private Duration timeout = Duration.ZERO;

    record Triggered(String route, String url, JobReport.@Nullable LastRun run) {}

    @Override
    protected Result execute() {
        ConsoleClient console = ownerOfRoute();
        JobReport before = jobAt(console);
        if (before.state().equals("stopped") || before.state().equals("suspended")) {
            throw new Failure(
                    ErrorCode.RouteStopped, "Route " + route + " is " + before.state() + ".", "Start it first.");
        }
        Instant asked = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        console.runNow(route, passwordFor(console));
        if (!wait) {
            return Result.completed(operation(), new Triggered(route, console.url(), null));
        }
        ReadBack.Outcome<JobReport> outcome =
                ReadBack.within(timeout, LOOKS).until(() -> jobAt(console), now -> hasRunSince(before, asked, now));
        JobReport.LastRun run =
                outcome.confirmed() ? requireNonNull(outcome.seen()).lastRun() : null;
        return resultOf(run).withData(new Triggered(route, console.url(), run));
    }

    /** The count rises a moment before the outcome is noted, and two outcomes in one second may look the same. */
    private static boolean hasRunSince(JobReport before, Instant asked, JobReport now) {
        JobReport.LastRun last = now.lastRun();
        return now.exchangesCompleted() + now.exchangesFailed() > before.exchangesCompleted() + before.exchangesFailed()
                && last != null
                && (!last.equals(before.lastRun())
                        || !Instant.parse(last.time()).isBefore(asked));
    }

    private Result resultOf(JobReport.@Nullable LastRun run) {
        if (run == null) {
            Failure late = new Failure(
                    ErrorCode.RunUnfinished,
                    "The run of " + route + " has not ended after " + Durations.format(timeout) + ", and goes on.",
                    "Watch it with `bactrian status`.");
            return Result.failed(operation(), late).withStatus(Status.NOT_READY);
        }
        if (run.success()) {
            return Result.of(operation(), Status.COMPLETED);
        }
        return Result.failed(
                operation(),
                new Failure(
                        ErrorCode.RunFailed,
                        ("The run of " + route + " ended as " + run.outcome() + ". " + run.message()).strip(),
                        "The log of that process has the details."));
    }

    private ConsoleClient ownerOfRoute() {
        List<ConsoleClient> owners = new ArrayList<>();
        List<String> known = new ArrayList<>();
        for (ConsoleClient console : address.consoles(dataDir())) {
            List<String> routes =
                    console.read().jobs().stream().map(JobReport::route).toList();
            known.addAll(routes);
            if (routes.contains(route)) {
                owners.add(console);
            }
        }
        if (owners.isEmpty()) {
            throw Failure.invalid(
                    "No running process has a route \"" + route + "\".",
                    known.isEmpty() ? "Switch it on in routes/." : Spelling.suggest(route, known));
        }
        if (owners.size() > 1) {
            throw Failure.invalid(
                    "Several processes have the route " + route + ".",
                    "Choose one with --url: "
                            + String.join(
                                    ", ",
                                    owners.stream().map(ConsoleClient::url).toList()) + ".");
        }
        return owners.get(0);
    }

    /** This machine's password is not sent to another. */
    private Password passwordFor(ConsoleClient console) {
        return invocation()
                .variable(Password.VARIABLE)
                .map(Password::given)
                .or(() -> console.isOnThisMachine() ? Password.ifStored(dataDir()) : Optional.empty())
                .orElseThrow(() -> Failure.missing(
                        "The console at " + console.url() + " needs its password.",
                        "Set " + Password.VARIABLE + ", or give the --data-dir of that process."));
    }

    private JobReport jobAt(ConsoleClient console) {
        return console.read().jobs().stream()
                .filter(job -> job.route().equals(route))
                .findFirst()
                .orElseThrow(
                        () -> new Failure(ErrorCode.RouteStopped, "Route " + route + " was removed.", "Add it again."));
    }
}
