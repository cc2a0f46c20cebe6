package io.bactrian.bench.startup;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Programs;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Times whole commands, launcher included, against a bare {@code java -version}. Arguments: the number of rounds, and
 * a launcher other than the checkout's. It exits with 1 when a target is missed.
 */
public final class Benchmark {
    private static final int WARM_UP_ROUNDS = 2;

    /** A command that may take {@code target} times as long as the first one. */
    private record Contender(String name, int target, List<String> command, List<Double> millis) {
        Contender(String name, int target, String program, String arguments) {
            this(
                    name,
                    target,
                    Stream.concat(Stream.of(program), Stream.of(arguments.split(" ")))
                            .toList(),
                    new ArrayList<>());
        }

        double percentile(int percent) {
            return millis.stream().sorted().toList().get((millis.size() - 1) * percent / 100);
        }
    }

    private Benchmark() {}

    public static void main(String[] arguments) throws Exception {
        int rounds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 21;
        String launcher = Path.of(arguments.length > 1 ? arguments[1] : "bactrian")
                .toAbsolutePath()
                .toString();
        String javaHome = System.getProperty("java.home");
        String logstore =
                " --region cn-hangzhou --project " + SlsSandbox.PROJECT + " --logstore " + SlsSandbox.LOGSTORE;
        List<Contender> contenders = List.of(
                new Contender("java -version", 1, javaHome + "/bin/java", "-version"),
                new Contender("bactrian --help", 10, launcher, "--help"),
                new Contender("bactrian sls get-index", 40, launcher, "sls get-index" + logstore));
        try (SlsSandbox sls = new SlsSandbox().seed()) {
            sls.start(0);
            Map<String, String> environment = new HashMap<>(sls.variables());
            environment.put("JAVA_HOME", javaHome);
            // Taking turns spreads the machine's noise over all of them.
            for (int round = -WARM_UP_ROUNDS; round < rounds; round++) {
                for (Contender contender : contenders) {
                    double millis = time(contender.command(), environment);
                    if (round >= 0) {
                        contender.millis().add(millis);
                    }
                }
            }
        }
        System.exit(report(contenders, rounds) ? 0 : 1);
    }

    private static double time(List<String> command, Map<String, String> environment) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(command).directory(new File("target"));
        builder.environment().putAll(environment);
        long start = System.nanoTime();
        Cli.Outcome outcome = Programs.run(builder);
        long nanos = System.nanoTime() - start;
        assertThat(outcome.exitCode()).as(outcome.out()).isZero();
        return nanos / 1e6;
    }

    private static boolean report(List<Contender> contenders, int rounds) {
        System.out.printf(
                "Java %s, %d cores, %d rounds%n%-24s %9s %15s %7s %7s%n",
                Runtime.version(),
                Runtime.getRuntime().availableProcessors(),
                rounds,
                "",
                "median ms",
                "quartiles",
                "ratio",
                "target");
        boolean met = true;
        for (Contender each : contenders) {
            double ratio = each.percentile(50) / contenders.get(0).percentile(50);
            met &= ratio <= each.target();
            System.out.printf(
                    Locale.ROOT,
                    "%-24s %9.0f %8.0f %6.0f %7.1f %7d%s%n",
                    each.name(),
                    each.percentile(50),
                    each.percentile(25),
                    each.percentile(75),
                    ratio,
                    each.target(),
                    ratio <= each.target() ? "" : "  missed");
        }
        return met;
    }
}
