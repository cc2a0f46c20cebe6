package io.bactrian.logs.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** A name or a text to look for in logs, encoded and hashed once. */
public final class Name {
    final Snippet bytes;
    final int hash;

    public Name(String text) {
        byte[] utf8 = text.getBytes(UTF_8);
        bytes = new Snippet(utf8, 0, utf8.length);
        hash = ValueIndex.hash(Arrays.copyOf(utf8, utf8.length + Long.BYTES), 0, utf8.length);
    }

    public int hash() {
        return hash;
    }
}
