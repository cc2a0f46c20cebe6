package io.bactrian.drill.oss;

import io.bactrian.drill.DrillCommand;
import io.bactrian.drill.Scoreboard;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;

/** Kills a sync at every request. The broken rule is that the stored state is deleted after the kill. */
@Command(name = "scripts/drill oss")
public final class Drill extends DrillCommand {
    public static void main(String[] arguments) {
        new Drill().runAndExit(arguments);
    }

    @Override
    protected List<String> run(long seed, boolean breakRule, Path folder) throws Exception {
        Scoreboard board = new Scoreboard();
        Trial.Meanwhile[] events = Trial.Meanwhile.values();
        // Any three seeds in a row try every event at every step.
        board.killAtEveryCall(
                "SYNC",
                (call, moment) -> Trial.run(
                        seed, call, moment, events[Math.floorMod(seed + call, events.length)], breakRule, folder));
        return board.sumUp();
    }
}
