package io.bactrian.core;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The secret values that this process has seen, so that text on its way out can be cleared of them. */
public final class Secrets {
    private static final String MASK = "xxxxxx";
    // Masking a very short value would garble ordinary words.
    private static final int SHORTEST = 6;
    // Temporary credentials rotate for as long as the process lives, so the least recently used are forgotten.
    private static final int MOST = 512;
    private static final Set<String> KNOWN = new LinkedHashSet<>();

    private Secrets() {}

    public static synchronized void remember(@Nullable String secret) {
        if (secret == null || secret.length() < SHORTEST) {
            return;
        }
        KNOWN.remove(secret);
        KNOWN.add(secret);
        if (KNOWN.size() > MOST) {
            KNOWN.remove(KNOWN.iterator().next());
        }
    }

    public static synchronized String redact(String text) {
        // Longest first, or a secret that holds another would be left half readable.
        List<String> present = KNOWN.stream()
                .filter(text::contains)
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
        String cleared = text;
        for (String secret : present) {
            cleared = cleared.replace(secret, MASK);
        }
        return cleared;
    }
}
