package io.bactrian.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import picocli.CommandLine;

/** Finds the calls of {@code bactrian} in shell text, and parses them as the real command line does. */
public final class ShellLines {
    private static final Pattern WORD =
            Pattern.compile("(?:'[^']*'|\"(?:\\\\.|[^\"\\\\])*\"|[^\\s'\"|;&<>()])+|[|;&<>()]");
    private static final Pattern CALL = Pattern.compile(
            "(?:^\\s*(?:\\$ )?|[|;&(]\\s*)(?:\\w+=(?:'[^']*'|\"[^\"]*\"|\\S)*\\s+)*(?:\\S*/)?bactrian(?= |$)");

    private ShellLines() {}

    /** The arguments of each call. */
    public static List<List<String>> calls(String script) {
        return script.replace("\\\n", " ")
                .lines()
                .flatMap(line -> CALL.matcher(line).results().map(call -> words(line.substring(call.end()))))
                .toList();
    }

    private static List<String> words(String rest) {
        return WORD.matcher(rest.replaceAll(" \\d>", " >"))
                .results()
                .map(MatchResult::group)
                .takeWhile(word -> !word.matches("[|;&<>()]|#.*"))
                .map(word -> word.replaceAll("'([^']*)'|\"([^\"]*)\"", "$1$2"))
                .toList();
    }

    /** Throws if the command line would refuse the arguments. Nothing runs. */
    public static void parse(List<String> arguments) {
        CommandLine cli = commandLine(arguments.isEmpty() ? "" : arguments.get(0));
        cli.parseArgs(Arguments.normalize(cli, arguments.toArray(String[]::new)));
    }

    /** The parser of one command, or of all of them. */
    public static CommandLine commandLine(String command) {
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), true, UTF_8);
        return Bactrian.commandLine(new Invocation(Map.of(), nowhere, nowhere, false), command);
    }
}
