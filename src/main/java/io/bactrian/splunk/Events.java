package io.bactrian.splunk;

import io.bactrian.logs.LogPull;
import java.util.List;
import java.util.ListIterator;

/** A body's events, written one envelope at a time. */
interface Events extends AutoCloseable {

    /** Writes the next envelope, or says that there is none. */
    boolean writeNext(JsonBuffer out);

    @Override
    default void close() {}

    /** The events of a body from the one numbered {@code first} on. */
    static Events of(Object body, int first, EnvelopeFormat format, String idPrefix) {
        if (body instanceof LogPull pull && !pull.hasMaps()) {
            return new PullEncoder(pull, first, format);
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
}
