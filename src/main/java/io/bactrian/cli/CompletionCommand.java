package io.bactrian.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** Prints a script, so it has no result and none of the common flags. */
@Command(
        name = "completion",
        description = "Print the tab completion script for bash and zsh.",
        footer = {"", "Example:", "  source <(bactrian completion)"})
final class CompletionCommand implements Runnable {
    @ParentCommand
    private Bactrian root;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Override
    public void run() {
        root.invocation().out().print(AutoComplete.bash("bactrian", Bactrian.commandLine(root.invocation(), "")));
    }
}
