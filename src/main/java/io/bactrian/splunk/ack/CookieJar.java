package io.bactrian.splunk.ack;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;

/** The cookies by which a load balancer keeps one channel on one indexer. */
final class CookieJar {
    private final Map<String, String> cookies = new LinkedHashMap<>();
    private Set<String> justChanged = new HashSet<>();

    Optional<String> header() {
        StringJoiner header = new StringJoiner("; ");
        cookies.forEach((name, value) -> header.add(name + "=" + value));
        return cookies.isEmpty() ? Optional.empty() : Optional.of(header.toString());
    }

    /**
     * Keeps a reply's cookies, and says whether one has changed and then stayed. That hints at another indexer. A cookie
     * that every reply sets says nothing, since balancers put the time or a nonce in theirs.
     */
    boolean keep(List<String> setCookies) {
        Set<String> stayed = justChanged;
        justChanged = new HashSet<>();
        for (String cookie : setCookies) {
            String[] pair = cookie.split(";", 2)[0].split("=", 2);
            String name = pair[0].strip();
            String value = pair.length > 1 ? pair[1].strip() : "";
            String before = cookies.put(name, value);
            if (before != null && !before.equals(value)) {
                justChanged.add(name);
            }
            stayed.remove(name);
        }
        return !stayed.isEmpty();
    }
}
