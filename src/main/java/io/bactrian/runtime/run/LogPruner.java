package io.bactrian.runtime.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Removes the log files of processes that have ended, but for the latest few. */
public final class LogPruner {
    private static final int KEPT_PROCESSES = 5;
    private static final Pattern NAME = Pattern.compile("[a-z-]+-(\\d{1,18})\\.log(\\.\\d+)?");

    private LogPruner() {}

    public static void prune(Path folder) throws IOException {
        Map<Long, List<Path>> byProcess = new HashMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            files.forEach(file -> {
                Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
                if (name.matches()) {
                    byProcess
                            .computeIfAbsent(Long.valueOf(name.group(1)), pid -> new ArrayList<>())
                            .add(file);
                }
            });
        }
        byProcess.keySet().removeIf(pid -> ProcessHandle.of(pid).isPresent());
        List<Path> old = byProcess.values().stream()
                .sorted(Comparator.comparingLong(LogPruner::lastWritten).reversed())
                .skip(KEPT_PROCESSES)
                .flatMap(List::stream)
                .toList();
        for (Path file : old) {
            Files.deleteIfExists(file);
        }
    }

    private static long lastWritten(List<Path> files) {
        return files.stream()
                .mapToLong(file -> file.toFile().lastModified())
                .max()
                .orElse(0);
    }
}
