package io.bactrian.cli;

import static java.util.Objects.requireNonNull;

import io.bactrian.change.Result;
import io.bactrian.cli.options.OptionFlags;
import io.bactrian.core.Failure;
import io.bactrian.files.DataDir;
import io.bactrian.runtime.Logging;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command shares: the common flags, one printed result, and the exit code that goes with it. */
public abstract class BaseCommand implements Callable<Integer> {

    enum Format {
        TABLE,
        JSON
    }

    @Spec
    private CommandSpec spec;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = OptionFlags.LAST,
            description = "Show this help.")
    boolean help;

    @Option(
            names = "--output",
            order = OptionFlags.LAST,
            paramLabel = "table|json",
            description = "Default: a table on a terminal, otherwise JSON.")
    private @Nullable Format format;

    @Option(
            names = "--data-dir",
            order = OptionFlags.LAST,
            paramLabel = "DIR",
            description = "Where Bactrian stores its files. Default: ./${DEFAULT-VALUE}.")
    private Path dataDir = Path.of("data");

    @Option(names = "--verbose", order = OptionFlags.LAST, description = "Log details and stack traces.")
    private boolean verbose;

    private @Nullable OptionFlags optionFlags;

    /** Does the work. A {@link Failure} thrown here is printed as a failed result. */
    protected abstract Result execute() throws Exception;

    /** The result's name for this command, used when it fails before there is a result. */
    protected String operation() {
        return spec.name();
    }

    /** The result's data for a person. Errors and the status line are added to it. */
    protected String render(Result result) {
        return result.data() == null ? "" : Tables.of(result.data());
    }

    protected int exitCode(Result result) {
        return result.success() ? 0 : 1;
    }

    @Override
    public final Integer call() {
        if (verbose) {
            Logging.verbose();
        }
        Result result;
        try {
            result = execute();
        } catch (Exception e) {
            LoggerFactory.getLogger(getClass()).debug("The command failed", e);
            result = Result.failed(operation(), Failure.from(e));
        }
        return finish(result);
    }

    private int finish(Result result) {
        if (!result.success() || !printsOwnOutput()) {
            Printer.print(invocation(), result, printsJson(), () -> render(result));
        }
        return exitCode(result);
    }

    void addOptionFlags(List<Class<?>> siblings) {
        optionFlags = new OptionFlags(spec, siblings);
    }

    /** The configuration, with the options that this command's flags give. */
    protected final <T> T configured(T configuration) {
        return requireNonNull(optionFlags).applyTo(configuration);
    }

    /** What a group of commands says when it is called alone. */
    protected final Failure noSubcommand() {
        return Failure.missing(
                "`" + spec.qualifiedName() + "` needs a subcommand.",
                "Use one of: " + String.join(", ", spec.subcommands().keySet()) + ".");
    }

    /** For a command that prints results before its last one. */
    protected final void printJson(Result result) {
        printJsonLine(result.toJson().toString());
    }

    protected final void printJsonLine(String json) {
        invocation().out().println(Printer.safeJson(json));
    }

    /** Whether stdout is the command's own, so that only a failure is printed as a result. */
    protected boolean printsOwnOutput() {
        return false;
    }

    protected final boolean printsJson() {
        return format == null ? !invocation().terminal() : format == Format.JSON;
    }

    protected final Invocation invocation() {
        return ((Bactrian) spec.root().userObject()).invocation();
    }

    protected final DataDir dataDir() {
        return new DataDir(dataDir);
    }

    /** Sends one message to one of a component's endpoints and returns its result. */
    protected final Result send(EndpointCall call) throws Exception {
        try (TerminalProgress progress = new TerminalProgress(invocation())) {
            return call.send(dataDir(), progress);
        }
    }
}
