package io.bactrian.drill.forward;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The drill's rules, and the check from Splunk's side that every event has been through them. */
final class Arrivals {
    static final String RULES = """
            rules:
              - {when: {seq: {matches: '7$'}}, drop: true}
              - redact: {fields: [source_ip], preset: [ipv4]}
              - {when: {status: 403}, splunk: {index: denied}}
            """;
    /** Every log has an address that starts so. */
    private static final String PLANTED = "203.0.113.";

    private long unmasked;
    private long misrouted;

    static boolean isDropped(long sequence) {
        return sequence % 10 == 7;
    }

    synchronized void check(String envelope) {
        unmasked += envelope.contains(PLANTED) ? 1 : 0;
        misrouted += envelope.contains("\"status\":\"403\"") == envelope.contains("\"index\":\"denied\"") ? 0 : 1;
    }

    /** Returns what is wrong with the events, and with the dead letters, logs and other files in a folder. */
    synchronized List<String> findings(Path folder) throws IOException {
        List<String> findings = new ArrayList<>();
        if (unmasked > 0) {
            findings.add(unmasked + " events had a private value");
        }
        if (misrouted > 0) {
            findings.add(misrouted + " events went to the wrong index");
        }
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (Files.readString(file, ISO_8859_1).contains(PLANTED)) {
                    findings.add(folder.relativize(file) + " has a private value");
                }
            }
        }
        return findings;
    }
}
