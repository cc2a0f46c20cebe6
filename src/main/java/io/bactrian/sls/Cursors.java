package io.bactrian.sls;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Base64;
import java.util.OptionalLong;

/**
 * Cursors are opaque by contract, and numbers in practice. The number serves only to notice a gap, to make event ids
 * and to see that a checkpoint has passed a mark; a cursor of another form gives none, and no log depends on it.
 */
final class Cursors {
    private Cursors() {}

    static OptionalLong position(String cursor) {
        try {
            return OptionalLong.of(Long.parseLong(new String(Base64.getDecoder().decode(cursor), US_ASCII)));
        } catch (IllegalArgumentException e) {
            return OptionalLong.empty();
        }
    }

    /** Log groups from one cursor to another; 0 when that cannot be told. */
    static long distance(String from, String to) {
        OptionalLong start = position(from);
        OptionalLong end = position(to);
        return start.isPresent() && end.isPresent() ? end.getAsLong() - start.getAsLong() : 0;
    }
}
