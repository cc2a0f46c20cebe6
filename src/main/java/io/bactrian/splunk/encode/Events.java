package io.bactrian.splunk.encode;

import io.bactrian.logs.LogPull;
import io.bactrian.logs.bytes.JsonBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.ListIterator;

/** A body's events, written one envelope at a time. */
public interface Events extends AutoCloseable {

    /** Writes the next envelope, or says that there is none. */
    boolean writeNext(JsonBuffer out);

    @Override
    default void close() {}

    /** The events of a body from the one numbered {@code first} on. */
    static Events of(Object body, int first, EnvelopeFormat format, String idPrefix) {
        if (body instanceof LogPull pull && !pull.hasMaps()) {
            return pull.rewritten()
                    .<Events>map(logs -> new RewrittenEncoder(logs, first, format))
                    .orElseGet(() -> new PullEncoder(pull, first, format));
        }
        List<?> items = body instanceof List<?> list ? list : List.of(body);
        ListIterator<?> remaining = items.listIterator(Math.min(first, items.size()));
        MapEncoder encoder = new MapEncoder(format);
        return out -> {
            if (!remaining.hasNext()) {
                return false;
            }
            String id = idPrefix + "-" + remaining.nextIndex();
            encoder.write(remaining.next(), id, out);
            return true;
        };
    }

    /** The envelopes that Splunk would get for a pull or a list of maps, without their line ends. */
    static List<String> envelopes(Object body, EnvelopeFormat format) {
        List<String> envelopes = new ArrayList<>();
        JsonBuffer out = new JsonBuffer(1024);
        try (Events events = of(body, 0, format, "")) {
            for (; events.writeNext(out); out.truncate(0)) {
                envelopes.add(out.toText().stripTrailing());
            }
        }
        return envelopes;
    }
}
