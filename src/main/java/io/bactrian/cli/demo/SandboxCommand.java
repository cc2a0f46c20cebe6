package io.bactrian.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.bactrian.change.Result;
import io.bactrian.cli.BaseCommand;
import io.bactrian.cli.Termination;
import io.bactrian.cloud.SlsConnection;
import io.bactrian.core.Failure;
import io.bactrian.files.PrivateFiles;
import io.bactrian.logs.LogEvent;
import io.bactrian.logs.LogSamples;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.sandbox.sls.AuditLogs;
import io.bactrian.sandbox.sls.CloudLogs;
import io.bactrian.sandbox.sls.Logstore;
import io.bactrian.sandbox.sls.SlsSandbox;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "sandbox",
        header = "Serve a local cloud to try routes and commands on.",
        description =
                "Serves Log Service, Splunk HEC, OSS, DataWorks, Flink and STS on 127.0.0.1 until it is stopped. It prints the"
                        + " variables to export, and keeps them in sandbox.env in the data folder.",
        sortOptions = false,
        footer = {
            "",
            "Example:",
            "  bactrian sandbox --rate 10",
            "and in a second terminal:",
            "  . data/sandbox.env && bactrian forward"
        })
public final class SandboxCommand extends BaseCommand {
    private static final int FIRST_LOGS = 1000;
    private static final int MAX_PORT = 65_531;
    private static final int MAX_LOGS = 100_000_000;
    private static final int MAX_RATE = 1_000_000;
    private static final int MAX_SHARDS = 256;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The first of five ports in a row. Default: free ones.")
    private int port;

    @Option(
            names = "--project",
            paramLabel = "NAME",
            description = "The Log Service project. Default: ${DEFAULT-VALUE}.")
    private String project = SlsSandbox.PROJECT;

    @Option(names = "--logstore", paramLabel = "NAME", description = "Its logstore. Default: ${DEFAULT-VALUE}.")
    private String logstore = SlsSandbox.LOGSTORE;

    @Option(names = "--shards", paramLabel = "N", description = "The logstore's shards. Default: ${DEFAULT-VALUE}.")
    private int shards = 2;

    @Option(
            names = "--logs",
            paramLabel = "N",
            description = "Made-up logs that it starts with. Default: " + FIRST_LOGS + ", or none with --logs-file.")
    private @Nullable Integer logs;

    @Option(
            names = "--logs-file",
            paramLabel = "FILE",
            description = "Your own logs to serve, one JSON object a line, as `bactrian tail --raw` prints them.")
    private @Nullable Path logsFile;

    @Option(
            names = "--flat",
            description = "Make up logs of one flat shape, and not those of Alibaba Cloud's products.")
    private boolean flat;

    @Option(
            names = "--rate",
            paramLabel = "N",
            description = "Made-up logs that are added each second. Default: ${DEFAULT-VALUE}.")
    private int rate;

    @Option(names = "--ack", description = "Turn indexer acknowledgement on for the HEC token.")
    private boolean ack;

    @Option(
            names = "--events",
            paramLabel = "FILE",
            description = "Also append every event that HEC takes to this file.")
    private @Nullable Path events;

    @Override
    protected Result execute() throws IOException {
        requireWithin("--port", port, 0, MAX_PORT);
        requireWithin("--shards", shards, 1, MAX_SHARDS);
        int atFirst = requireNonNullElse(logs, logsFile == null ? FIRST_LOGS : 0);
        requireWithin("--logs", atFirst, 0, MAX_LOGS);
        requireWithin("--rate", rate, 0, MAX_RATE);
        List<LogEvent> own = logsFile == null ? List.of() : LogSamples.read(logsFile);
        Termination.listen();
        try (EventLog received = new EventLog(invocation().err(), events);
                LocalCloud cloud = new LocalCloud(
                        SlsConnection.requireProject(project), SlsConnection.requireLogstore(logstore), shards)) {
            ObjIntConsumer<Logstore> madeUp = flat ? new AuditLogs(1)::write : new CloudLogs(1)::write;
            OwnLogs.write(own, cloud.logstore());
            madeUp.accept(cloud.logstore(), atFirst);
            cloud.hec().countOnly();
            cloud.hec().onIndexed(received::add);
            cloud.hec().token(HecSandbox.TOKEN).useAck(ack);
            cloud.start(port);
            String exports = ShellExports.of(cloud.variables());
            Path file = dataDir().root().resolve("sandbox.env");
            boolean kept = keep(exports, file);
            // Asked for JSON, a script reads the file; everyone else can source what is printed.
            boolean jsonOnly =
                    printsJson() && spec.commandLine().getParseResult().hasMatchedOption("--output");
            (jsonOnly ? invocation().err() : invocation().out()).print(exports);
            while (!Termination.isRequestedWithin(Duration.ofSeconds(1))) {
                madeUp.accept(cloud.logstore(), rate);
                received.flush();
            }
            if (kept) {
                Files.deleteIfExists(file);
            }
            return Result.completed(
                    operation(), Map.of("events_received", cloud.hec().indexedCount()));
        }
    }

    private boolean keep(String exports, Path file) {
        PrintStream err = invocation().err();
        err.println("The sandbox is up, until Ctrl-C.");
        try {
            PrivateFiles.write(file, exports.getBytes(UTF_8));
            err.println("To use it in another terminal: . "
                    + ShellExports.quote(file.toAbsolutePath().toString()));
            return true;
        } catch (IOException e) {
            err.println("Its variables could not be saved (" + Failure.reason(e) + "); copy them from here.");
            return false;
        }
    }

    private static void requireWithin(String flag, int value, int least, int most) {
        if (value < least || value > most) {
            throw Failure.invalid(
                    flag + " cannot be " + value + ".", "Give a number from " + least + " to " + most + ".");
        }
    }
}
