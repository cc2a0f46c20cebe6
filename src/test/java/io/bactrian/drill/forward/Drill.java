package io.bactrian.drill.forward;

import io.bactrian.drill.DrillCommand;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Runs three forwarders through every kind of trouble, and then accounts for each log by its id. The broken rule is a
 * route that swallows failures, so that checkpoints pass logs that were never delivered.
 */
@Command(name = "scripts/drill forward")
public final class Drill extends DrillCommand {
    @Option(names = "--logs", description = "Default: ${DEFAULT-VALUE}.")
    int logs = 10_000_000;

    @Option(names = "--logstores", description = "Default: ${DEFAULT-VALUE}.")
    int logstores = 20;

    @Option(names = "--rounds", description = "How often each fault strikes. Default: ${DEFAULT-VALUE}.")
    int rounds = 2;

    @Option(names = "--only", split = ",", description = "Default: all of ${COMPLETION-CANDIDATES}.")
    List<Trouble> troubles = List.of(Trouble.values());

    @Option(names = "--fault-millis", description = "How long a fault lasts, at least. Default: ${DEFAULT-VALUE}.")
    int faultMillis = 1000;

    public static void main(String[] arguments) {
        new Drill().runAndExit(arguments);
    }

    @Override
    protected List<String> run(long seed, boolean breakRule, Path folder) throws Exception {
        Random random = new Random(seed);
        List<Trouble> plan = new ArrayList<>();
        for (int round = 0; round < rounds; round++) {
            List<Trouble> order = new ArrayList<>(troubles);
            Collections.shuffle(order, random);
            plan.addAll(order);
        }
        List<String> findings = new ArrayList<>();
        List<Footprint> footprints = new ArrayList<>();
        System.out.printf(
                "%-24s %9s %10s %10s %8s %8s %6s %8s%n",
                "FAULT", "IN FLIGHT", "DUPLICATES", "CONFIRMED", "HEAP MB", "THREADS", "FILES", "SECONDS");
        try (Site site = new Site(seed, logstores, logs / plan.size(), Duration.ofMillis(faultMillis));
                Forwarders forwarders = new Forwarders(site, folder, breakRule)) {
            for (Trouble trouble : plan) {
                long left = logs - site.written();
                findings.addAll(endure(
                        trouble, (int) (left / (plan.size() - footprints.size())), site, forwarders, footprints));
            }
            findings.addAll(forwarders.stop());
            findings.addAll(site.account(forwarders.data(), folder));
        }
        if (rounds > 1) {
            findings.addAll(Footprint.growth(
                    footprints.subList(0, troubles.size()),
                    footprints.subList(plan.size() - troubles.size(), plan.size())));
        }
        return findings;
    }

    /** Every fault meets a working group and ends with one that has caught up, so its duplicates are its own. */
    private List<String> endure(Trouble trouble, int logs, Site site, Forwarders forwarders, List<Footprint> footprints)
            throws Exception {
        forwarders.awaitAllAtWork();
        long began = System.nanoTime();
        long duplicatesBefore = site.hec.duplicateCount();
        long confirmedBefore = site.hec.confirmedDuplicateCount();
        site.beginEpisode(logs);
        trouble.strike(site, forwarders);
        site.awaitCaughtUp();
        long inFlight = site.logstores.mostInFlight();
        long duplicates = site.hec.duplicateCount() - duplicatesBefore;
        long confirmed = site.hec.confirmedDuplicateCount() - confirmedBefore;
        // Taking it needs a Java process, and one round has nothing to compare it with.
        Footprint footprint = rounds > 1 ? forwarders.survivor() : Footprint.NOT_TAKEN;
        footprints.add(footprint);
        System.out.printf(
                Locale.ROOT,
                "%-24s %,9d %,10d %,10d %24s %8.1f%n",
                trouble,
                inFlight,
                duplicates,
                confirmed,
                footprint.columns(),
                (System.nanoTime() - began) / 1e9);
        if (confirmed > 0 && !trouble.mayRepeatConfirmed()) {
            return List.of(trouble + " repeated " + confirmed + " events that Splunk had confirmed");
        }
        return duplicates <= (trouble.mayDuplicate() ? inFlight : 0)
                ? List.of()
                : List.of(trouble + " made " + duplicates + " duplicates with " + inFlight + " logs in flight");
    }
}
