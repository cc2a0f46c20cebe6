package io.bactrian.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What Linux says of a process. Each figure is 0 on another system, and once the process has ended. */
public final class ProcessStatus {
    private ProcessStatus() {}

    public static long peakResidentMegabytes(Process process) {
        return read(process, "VmHWM") * 1024 / 1_000_000;
    }

    public static long threads(Process process) {
        return read(process, "Threads");
    }

    private static long read(Process process, String name) {
        try {
            return Files.readAllLines(Path.of("/proc", String.valueOf(process.pid()), "status")).stream()
                    .filter(line -> line.startsWith(name))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException e) {
            return 0;
        }
    }
}
