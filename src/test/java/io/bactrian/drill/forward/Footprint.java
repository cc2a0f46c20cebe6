package io.bactrian.drill.forward;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a process holds on Linux: its live heap after a full collection, its threads and its open files. */
record Footprint(long heapMegabytes, long threads, long openFiles) {
    static final Footprint NOT_TAKEN = new Footprint(0, 0, 0);

    private static final Pattern HISTOGRAM_TOTAL = Pattern.compile("(?m)^Total +\\d+ +(\\d+)");
    /** Pools of buffers, threads and connections fill as faults move shards about. */
    private static final double TOLERANCE = 1.25;

    static Footprint of(long pid) throws IOException {
        Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
        Process histogram = new ProcessBuilder(jcmd.toString(), String.valueOf(pid), "GC.class_histogram")
                .redirectErrorStream(true)
                .start();
        String output = new String(histogram.getInputStream().readAllBytes(), UTF_8);
        Matcher total = HISTOGRAM_TOTAL.matcher(output);
        if (!total.find()) {
            throw new IOException("jcmd gave no histogram: " + output);
        }
        return new Footprint(Long.parseLong(total.group(1)) >> 20, entries(pid, "task"), entries(pid, "fd"));
    }

    String columns() {
        return equals(NOT_TAKEN) ? "" : "%8d %8d %6d".formatted(heapMegabytes, threads, openFiles);
    }

    private static long entries(long pid, String folder) throws IOException {
        try (Stream<Path> entries = Files.list(Path.of("/proc", String.valueOf(pid), folder))) {
            return entries.count();
        }
    }

    /** Names each measure whose peak in the last round is well above its peak in the first. */
    static List<String> growth(List<Footprint> firstRound, List<Footprint> lastRound) {
        Map<String, ToLongFunction<Footprint>> measures = new TreeMap<>(Map.of(
                "heap MB",
                Footprint::heapMegabytes,
                "threads",
                Footprint::threads,
                "open files",
                Footprint::openFiles));
        List<String> findings = new ArrayList<>();
        measures.forEach((name, measure) -> {
            long first = firstRound.stream().mapToLong(measure).max().orElseThrow();
            long last = lastRound.stream().mapToLong(measure).max().orElseThrow();
            System.out.println(name + ": peak " + first + " in the first round, " + last + " in the last");
            if (last > first * TOLERANCE) {
                findings.add(name + " grew from " + first + " to " + last);
            }
        });
        return findings;
    }
}
