package io.bactrian.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.bactrian.change.Result;
import io.bactrian.core.Durations;
import io.bactrian.core.Failure;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** The command line's entry point. */
@Command(
        name = "bactrian",
        description = "Runs Alibaba Cloud jobs as Apache Camel routes.",
        mixinStandardHelpOptions = true,
        versionProvider = Bactrian.Version.class,
        footer = {"", "Example:", "  bactrian demo"})
public final class Bactrian {
    /** Class names under this package, in the order of the help. Only the command that is called gets loaded. */
    private static final List<String> COMMANDS = List.of(
            "forward=forward.ForwardCommand",
            "tail=forward.TailCommand",
            "groups=forward.GroupsCommand",
            "dead-letters=forward.DeadLettersCommand",
            "rules=rules.RulesCommand",
            "oss=oss.OssCommand",
            "sls=index.SlsCommand",
            "dataworks=dataworks.DataWorksCommand",
            "flink=flink.FlinkCommand",
            "init=desk.InitCommand",
            "validate=desk.ValidateCommand",
            "doctor=desk.DoctorCommand",
            "run=desk.RunCommand",
            "status=watch.StatusCommand",
            "trigger=watch.TriggerCommand",
            "demo=demo.DemoCommand",
            "sandbox=demo.SandboxCommand",
            "completion=CompletionCommand");

    private static final Set<String> OWN_FLAGS = Set.of("--help", "-h", "--version", "-V");

    private final Invocation invocation;

    private Bactrian(Invocation invocation) {
        this.invocation = invocation;
    }

    public static void main(String[] arguments) {
        Termination.runAndExit(() -> run(Invocation.ofThisProcess(), arguments));
    }

    /** Runs one command and returns its exit code. */
    public static int run(Invocation invocation, String... arguments) {
        if (arguments.length == 0) {
            return run(invocation, "--help");
        }
        String operation = arguments.length > 1 ? arguments[1].replace('_', '-') : "";
        CommandLine cli = commandLine(invocation, arguments[0].replace('_', '-'), operation);
        return cli.execute(Arguments.normalize(cli, arguments));
    }

    /** The parser for one command, or for all of them when {@code wanted} names none. */
    public static CommandLine commandLine(Invocation invocation, String wanted) {
        return commandLine(invocation, wanted, "");
    }

    private static CommandLine commandLine(Invocation invocation, String wanted, String operation) {
        CommandLine cli = new CommandLine(new Bactrian(invocation));
        boolean known = COMMANDS.stream().anyMatch(command -> command.startsWith(wanted + "="));
        for (String command : COMMANDS) {
            String[] nameAndClass = command.split("=", 2);
            String name = nameAndClass[0];
            if (OWN_FLAGS.contains(wanted)) {
                cli.addSubcommand(name, outline(load(nameAndClass[1])));
            } else if (!known || name.equals(wanted)) {
                cli.addSubcommand(name, parser(load(nameAndClass[1]), operation));
            }
        }
        return cli.setOut(new PrintWriter(invocation.out(), true, UTF_8))
                .setErr(new PrintWriter(invocation.err(), true, UTF_8))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Duration.class, text -> duration(text, invocation))
                .registerConverter(int.class, Bactrian::wholeNumber)
                .registerConverter(Integer.class, Bactrian::wholeNumber)
                .setParameterExceptionHandler((error, arguments) -> refuse(invocation, error, List.of(arguments)));
    }

    Invocation invocation() {
        return invocation;
    }

    /** Reading a command's flags takes time, so a group of which one operation is called gets only that one. */
    private static CommandLine parser(Class<?> command, String operation) {
        Command declared = command.getAnnotation(Command.class);
        List<Class<?>> members = List.of(declared.subcommands());
        for (Class<?> member : members) {
            if (member.getAnnotation(Command.class).name().equals(operation)) {
                return new CommandLine(CommandSpec.create().name(declared.name()))
                        .addSubcommand(withOptionFlags(new CommandLine(member), members));
            }
        }
        return withOptionFlags(new CommandLine(command), List.of());
    }

    private static CommandLine withOptionFlags(CommandLine parser, List<Class<?>> siblings) {
        if (parser.getCommand() instanceof BaseCommand command) {
            command.addOptionFlags(siblings);
            List<Class<?>> members =
                    List.of(command.getClass().getAnnotation(Command.class).subcommands());
            new HashSet<>(parser.getSubcommands().values()).forEach(member -> withOptionFlags(member, members));
        }
        return parser;
    }

    private static Class<?> load(String className) {
        try {
            return Class.forName("io.bactrian.cli." + className, false, Bactrian.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("This build lacks a command", e);
        }
    }

    /** A command's line in the list of commands, without the cost of reading its flags. */
    private static CommandSpec outline(Class<?> command) {
        CommandSpec outline = CommandSpec.create();
        Command texts = command.getAnnotation(Command.class);
        outline.usageMessage().header(texts.header()).description(texts.description());
        return outline;
    }

    private static Duration duration(String text, Invocation invocation) {
        // The vendor's tools count in seconds.
        if (text.matches("[1-9]\\d{0,3}")) {
            invocation.err().println("WARN " + text + " means milliseconds. For seconds, write " + text + "s.");
        }
        try {
            return Durations.parse(text);
        } catch (Failure e) {
            throw new CommandLine.TypeConversionException(e.explain());
        }
    }

    private static int wholeNumber(String text) {
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw new CommandLine.TypeConversionException(
                    "\"" + text + "\" is " + (text.matches("-?\\d+") ? "too large." : "not a whole number."));
        }
    }

    private static int refuse(Invocation invocation, ParameterException error, List<String> arguments) {
        CommandSpec command = error.getCommandLine().getCommandSpec();
        String line = " " + String.join(" ", arguments).replace('=', ' ') + " ";
        boolean json =
                line.contains(" --output json ") || (!invocation.terminal() && !line.contains(" --output table "));
        Printer.print(invocation, Result.failed(command.name(), failureOf(invocation, error, command)), json, () -> "");
        return 1;
    }

    private static Failure failureOf(Invocation invocation, ParameterException error, CommandSpec command) {
        List<String> unknown = error.getCommandLine().getUnmatchedArguments();
        if (!unknown.isEmpty()) {
            // The advice may name a command that this call did not load.
            CommandLine whole = commandLine(invocation, "");
            for (String name : command.qualifiedName().split(" ", -1)) {
                whole = whole.getSubcommands().getOrDefault(name, whole);
            }
            return new UnknownWord(whole.getCommandSpec(), unknown).failure();
        }
        String message = String.valueOf(error.getMessage());
        String remedy = "See `" + command.qualifiedName() + " --help`.";
        return error instanceof MissingParameterException
                ? Failure.missing(message, remedy)
                : Failure.invalid(message, remedy);
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "bactrian " + requireNonNullElse(Bactrian.class.getPackage().getImplementationVersion(), "(checkout)")
            };
        }
    }
}
