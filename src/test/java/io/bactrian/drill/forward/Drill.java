package io.bactrian.drill.forward;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import org.apache.camel.util.FileUtil;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs three forwarders through every kind of trouble, and then accounts for each log by its id. */
@Command(name = "scripts/drill forward", mixinStandardHelpOptions = true)
public final class Drill implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "SEED",
            description = "Decides the logs, the order of faults and their victims.")
    long seed = 1;

    @Option(names = "--logs", description = "Default: ${DEFAULT-VALUE}.")
    int logs = 10_000_000;

    @Option(names = "--rounds", description = "How often each fault strikes. Default: ${DEFAULT-VALUE}.")
    int rounds = 2;

    @Option(names = "--faults", split = ",", description = "Default: all of ${COMPLETION-CANDIDATES}.")
    List<Trouble> troubles = List.of(Trouble.values());

    @Option(names = "--fault-millis", description = "How long a fault lasts, at least. Default: ${DEFAULT-VALUE}.")
    int faultMillis = 1000;

    @Option(names = "--lose-data", description = "Run a route that swallows failures, to see the drill fail.")
    boolean loseData;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Drill())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws Exception {
        Path folder = Files.createTempDirectory("forward-drill");
        List<String> findings = run(folder);
        if (findings.isEmpty()) {
            FileUtil.removeDir(folder.toFile());
            System.out.println("Seed " + seed + " passed.");
            return 0;
        }
        System.out.println("Seed " + seed + " FAILED: " + String.join("; ", findings) + ". Its logs are in " + folder);
        return 1;
    }

    /** Returns what went wrong. */
    List<String> run(Path folder) throws Exception {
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
                "%-24s %9s %10s %8s %8s %6s %8s%n",
                "FAULT", "IN FLIGHT", "DUPLICATES", "HEAP MB", "THREADS", "FILES", "SECONDS");
        try (Site site = new Site(seed, logs / plan.size(), Duration.ofMillis(faultMillis));
                Forwarders forwarders = new Forwarders(site, folder, loseData)) {
            for (Trouble trouble : plan) {
                long left = logs - site.written();
                findings.addAll(endure(
                        trouble, (int) (left / (plan.size() - footprints.size())), site, forwarders, footprints));
            }
            findings.addAll(forwarders.stop());
            findings.addAll(site.account(forwarders.data()));
        }
        if (rounds > 1) {
            findings.addAll(Footprint.growth(
                    footprints.subList(0, troubles.size()),
                    footprints.subList(plan.size() - troubles.size(), plan.size())));
        }
        return findings;
    }

    /** Every fault meets a working group and ends with one that has caught up, so its duplicates are its own. */
    private static List<String> endure(
            Trouble trouble, int logs, Site site, Forwarders forwarders, List<Footprint> footprints) throws Exception {
        forwarders.awaitAllAtWork();
        long began = System.nanoTime();
        long duplicatesBefore = site.hec.duplicateCount();
        site.beginEpisode(logs);
        trouble.strike(site, forwarders);
        site.awaitCaughtUp();
        long inFlight = site.mostInFlight();
        long duplicates = site.hec.duplicateCount() - duplicatesBefore;
        Footprint footprint = forwarders.survivor();
        footprints.add(footprint);
        System.out.printf(
                Locale.ROOT,
                "%-24s %,9d %,10d %8d %8d %6d %8.1f%n",
                trouble,
                inFlight,
                duplicates,
                footprint.heapMegabytes(),
                footprint.threads(),
                footprint.openFiles(),
                (System.nanoTime() - began) / 1e9);
        return duplicates <= (trouble.mayDuplicate() ? inFlight : 0)
                ? List.of()
                : List.of(trouble + " made " + duplicates + " duplicates with " + inFlight + " logs in flight");
    }
}
