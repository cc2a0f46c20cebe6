package io.bactrian.released;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Things that users rely on, and what is true of each. In a file, a line is {@code thing | fact | fact}. */
final class Listing {
    static final Path FOLDER = Path.of("src/test/resources/released");

    private static final String SEPARATOR = " | ";

    private final Map<String, Set<String>> facts = new TreeMap<>();

    static Listing released(String name) throws IOException {
        Listing listing = new Listing();
        for (String line : Files.readAllLines(FOLDER.resolve(name + ".txt"))) {
            List<String> parts = List.of(line.split(" \\| "));
            listing.add(parts.get(0)).addAll(parts.subList(1, parts.size()));
        }
        return listing;
    }

    /** Lists a thing, and returns its facts for adding to. */
    Set<String> add(String thing) {
        return facts.computeIfAbsent(thing, unused -> new LinkedHashSet<>());
    }

    void add(String thing, String fact, boolean holds) {
        Set<String> known = add(thing);
        if (holds) {
            known.add(fact);
        }
    }

    Set<String> things() {
        return facts.keySet();
    }

    /** What this listing has and a later one has lost. */
    List<String> lostIn(Listing later) {
        List<String> lost = new ArrayList<>();
        facts.forEach((thing, known) -> {
            Set<String> now = later.facts.get(thing);
            if (now == null) {
                lost.add(thing);
            } else {
                known.stream().filter(fact -> !now.contains(fact)).forEach(fact -> lost.add(thing + SEPARATOR + fact));
            }
        });
        return lost;
    }

    void save(String name) throws IOException {
        Files.write(
                FOLDER.resolve(name + ".txt"),
                facts.entrySet().stream()
                        .map(entry -> String.join(
                                SEPARATOR,
                                Stream.concat(Stream.of(entry.getKey()), entry.getValue().stream())
                                        .toList()))
                        .toList());
    }
}
