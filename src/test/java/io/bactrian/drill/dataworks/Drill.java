package io.bactrian.drill.dataworks;

import io.bactrian.drill.DrillCommand;
import io.bactrian.drill.Scoreboard;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Kills each DataWorks write at every call. The broken rule is that the stored state is deleted after the kill. */
@Command(name = "scripts/drill dataworks")
public final class Drill extends DrillCommand {
    @Option(names = "--only", split = ",", description = "Default: all of ${COMPLETION-CANDIDATES}.")
    private List<Trial.Write> writes = List.of(Trial.Write.values());

    public static void main(String[] arguments) {
        new Drill().runAndExit(arguments);
    }

    @Override
    protected List<String> run(long seed, boolean breakRule, Path folder) throws Exception {
        Scoreboard board = new Scoreboard();
        for (Trial.Write write : writes) {
            board.killAtEveryCall(
                    write.name(), (call, moment) -> Trial.run(write, seed, call, moment, breakRule, folder));
        }
        return board.sumUp();
    }
}
