package io.bactrian.bench.forward;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Raw megabytes forwarded per CPU-second. Arguments: scenario names, {@code rules} or {@code all}; by default the headline ones. */
public final class Benchmark {
    private static final Duration WARM_UP = Duration.ofSeconds(Long.getLong("warmUp", 30));
    private static final Duration WINDOW = Duration.ofSeconds(Long.getLong("window", 10));

    private Benchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<String> names = List.of(arguments);
        List<Scenario> scenarios = names.isEmpty()
                ? Scenario.headline()
                : Scenario.all().stream()
                        .filter(scenario -> names.contains("all")
                                || names.contains(scenario.name())
                                || (names.contains("rules") && Scenario.rules().contains(scenario)))
                        .toList();
        if (scenarios.size() < names.size()) {
            System.err.println("Name all, rules, or some of "
                    + Scenario.all().stream().map(Scenario::name).toList());
            System.exit(1);
        }
        System.out.println(
                "| Scenario | MB per CPU-second | MB/s | CPU | Peak resident MB | Threads | SLS requests/s |\n|---|--:|--:|--:|--:|--:|--:|");
        Map<String, Double> scores = new LinkedHashMap<>();
        for (Scenario scenario : scenarios) {
            Trial.Measure measure = new Trial(scenario).run(WARM_UP, WINDOW);
            scores.put(scenario.name(), measure.perCpuSecond());
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.1f | %.1f | %.1f%% | %d | %d | %.0f |%n",
                    scenario.title(),
                    measure.perCpuSecond(),
                    measure.megabytes() / measure.seconds(),
                    100 * measure.cpuSeconds() / measure.seconds(),
                    measure.residentMegabytes(),
                    measure.threads(),
                    measure.requests() / measure.seconds());
        }
        compare(
                scores,
                "seven-rules",
                Scenario.RULES_BASELINE,
                "Seven rules run at %.2f times the speed of Jackson's tree.");
        compare(scores, "unfold", "trail", "Unfolding runs at %.2f times the plain speed.");
        compare(scores, "5-misses", "50-misses", "Fifty rules that do not match cost %.2f times as much as five.");
        if (scores.keySet().containsAll(List.of("default", Scenario.BATCHED, Scenario.UNDECODED))) {
            System.out.printf(
                    Locale.ROOT,
                    "%nBactrian is %.2f times the batched baseline, and %.0f%% of no decoding.%n",
                    scores.get("default") / scores.get(Scenario.BATCHED),
                    100 * scores.get("default") / scores.get(Scenario.UNDECODED));
            Files.writeString(Path.of("target/benchmark/forward.svg"), chart(scores));
        }
    }

    private static void compare(Map<String, Double> scores, String one, String other, String sentence) {
        if (scores.containsKey(one) && scores.containsKey(other)) {
            System.out.printf(Locale.ROOT, "%n" + sentence + "%n", scores.get(one) / scores.get(other));
        }
    }

    private static String chart(Map<String, Double> scores) {
        List<Scenario> rows = Scenario.headline().stream()
                .filter(row -> scores.containsKey(row.name()))
                .toList();
        double best =
                rows.stream().mapToDouble(row -> scores.get(row.name())).max().orElseThrow();
        StringBuilder svg = new StringBuilder(
                "<svg xmlns='http://www.w3.org/2000/svg' width='720' height='" + (44 + 30 * rows.size())
                        + "' font-family='sans-serif' font-size='13'>\n<rect width='100%' height='100%' fill='white'/>\n"
                        + "<text x='10' y='22' font-weight='bold'>Raw MB forwarded per CPU-second</text>\n");
        for (Scenario row : rows) {
            int top = 36 + 30 * rows.indexOf(row);
            long width = Math.max(1, Math.round(390 * scores.get(row.name()) / best));
            svg.append(String.format(
                    Locale.ROOT,
                    "<text x='10' y='%d'>%s</text><rect x='270' y='%d' width='%d' height='22' fill='%s'/><text x='%d' y='%1$d'>%.0f</text>\n",
                    top + 16,
                    row.title(),
                    top,
                    width,
                    row.name().equals("default") ? "#c8741e" : "#8a94a0",
                    276 + width,
                    scores.get(row.name())));
        }
        return svg + "</svg>\n";
    }
}
