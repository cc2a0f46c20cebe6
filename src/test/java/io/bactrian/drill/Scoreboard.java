package io.bactrian.drill;

import java.util.ArrayList;
import java.util.List;

/** Prints a line for each trial of a seed, and keeps the wrong ones. */
public final class Scoreboard {
    /** A trial that kills at a call, counted from 0. */
    public interface KillAt {
        Outcome run(int call, Moment moment) throws Exception;
    }

    private final List<String> findings = new ArrayList<>();
    private int kills;

    /** Kills at the first call, then at the second, and so on until the command ends by itself. */
    public void killAtEveryCall(String write, KillAt trial) throws Exception {
        for (Moment moment : Moment.values()) {
            for (int call = 0; ; call++) {
                Outcome outcome = trial.run(call, moment);
                if (outcome.killedAt().isEmpty()) {
                    note(write + " not killed", outcome.faults());
                    break;
                }
                noteKill(
                        "%s killed %s call %d, %s".formatted(write, moment, call + 1, outcome.killedAt()),
                        outcome.faults());
            }
        }
    }

    public void noteKill(String trial, List<String> faults) {
        kills++;
        note(trial, faults);
    }

    public void note(String trial, List<String> faults) {
        System.out.printf("%-70s %s%n", trial, faults.isEmpty() ? "one outcome" : "WRONG: " + faults);
        faults.forEach(fault -> findings.add(trial + ": " + fault));
    }

    /** Prints the count, and returns what went wrong. A drill that killed nothing has proved nothing. */
    public List<String> sumUp() {
        System.out.printf("%d kills, %d faults.%n", kills, findings.size());
        return kills == 0 ? List.of("nothing was killed") : List.copyOf(findings);
    }
}
