package io.bactrian.drill.flink;

import io.bactrian.drill.DrillCommand;
import io.bactrian.drill.Scoreboard;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Kills each Flink write at every call, and runs it in two processes at once. The broken rule is that the order notes
 * are deleted after the kill.
 */
@Command(name = "scripts/drill flink")
public final class Drill extends DrillCommand {
    @Option(names = "--only", split = ",", description = "Default: all of ${COMPLETION-CANDIDATES}.")
    private List<Write> writes = List.of(Write.values());

    public static void main(String[] arguments) {
        new Drill().runAndExit(arguments);
    }

    @Override
    protected List<String> run(long seed, boolean breakRule, Path folder) throws Exception {
        Scoreboard board = new Scoreboard();
        Trial trial = new Trial(seed, folder, breakRule);
        for (Write write : writes) {
            for (Trial.Kill kill : trial.possibleKills(write)) {
                board.noteKill(
                        "%s killed %s call %d, %s".formatted(write, kill.moment(), kill.call() + 1, kill.action()),
                        trial.run(write, kill).stream().toList());
            }
            board.note(
                    write + " in two processes at once",
                    trial.race(write).stream().toList());
        }
        return board.sumUp();
    }
}
