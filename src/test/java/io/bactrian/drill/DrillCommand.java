package io.bactrian.drill;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.camel.util.FileUtil;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What all drills share: their seeds, the switch that makes them fail, a folder for each seed, and the verdict. */
@Command(mixinStandardHelpOptions = true)
public abstract class DrillCommand implements Callable<Integer> {
    @Parameters(arity = "0..*", paramLabel = "SEED", description = "Each seed is one run. Default: 1.")
    private List<Long> seeds = List.of(1L);

    @Option(names = "--break-rule", description = "Break the job's safety rule on purpose, to see the drill fail.")
    private boolean breakRule;

    /** Runs the drill once, and returns what went wrong. */
    protected abstract List<String> run(long seed, boolean breakRule, Path folder) throws Exception;

    protected final void runAndExit(String... arguments) {
        System.exit(
                new CommandLine(this).setCaseInsensitiveEnumValuesAllowed(true).execute(arguments));
    }

    @Override
    public final Integer call() throws Exception {
        int exitCode = 0;
        for (long seed : seeds) {
            Path folder = Files.createTempDirectory("bactrian-drill");
            List<String> findings = run(seed, breakRule, folder);
            if (findings.isEmpty()) {
                FileUtil.removeDir(folder.toFile());
                System.out.printf("Seed %d passed.%n", seed);
            } else {
                System.out.printf(
                        "Seed %d FAILED: %s. Its files are in %s%n", seed, String.join("; ", findings), folder);
                exitCode = 1;
            }
        }
        return exitCode;
    }
}
