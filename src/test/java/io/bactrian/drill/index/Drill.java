package io.bactrian.drill.index;

import io.bactrian.drill.DrillCommand;
import io.bactrian.drill.Scoreboard;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Kills each index write at every step. The broken rule is that backups and journal are deleted after the kill. */
@Command(name = "scripts/drill index")
public final class Drill extends DrillCommand {
    @Option(names = "--only", split = ",", description = "Default: all of ${COMPLETION-CANDIDATES}.")
    private List<Trial.Write> writes = List.of(Trial.Write.values());

    public static void main(String[] arguments) {
        new Drill().runAndExit(arguments);
    }

    @Override
    protected List<String> run(long seed, boolean breakRule, Path folder) throws Exception {
        Scoreboard board = new Scoreboard();
        Trial trial = new Trial(seed, breakRule);
        for (Trial.Write write : writes) {
            for (Trial.Step step : Trial.Step.values()) {
                board.noteKill(
                        write + " killed at " + step,
                        trial.run(write, step, Files.createTempDirectory(folder, "trial")));
            }
        }
        return board.sumUp();
    }
}
