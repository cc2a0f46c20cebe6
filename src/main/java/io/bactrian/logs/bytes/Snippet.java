package io.bactrian.logs.bytes;

import java.util.Arrays;

/** A few bytes that are compared or copied for every field, with their head kept as words so that neither needs a loop. */
public final class Snippet {
    static final int HEAD = 3 * Long.BYTES;

    final long first;
    final long second;
    final long third;
    private final long firstMask;
    private final long secondMask;
    private final int length;
    private final byte[] bytes;

    public Snippet(byte[] data, int start, int length) {
        this.length = length;
        bytes = new byte[Math.max(HEAD, length)];
        System.arraycopy(data, start, bytes, 0, length);
        first = JsonBuffer.wordAt(bytes, 0);
        second = JsonBuffer.wordAt(bytes, Long.BYTES);
        third = JsonBuffer.wordAt(bytes, 2 * Long.BYTES);
        firstMask = mask(length);
        secondMask = mask(length - Long.BYTES);
    }

    private static long mask(int bytes) {
        return bytes >= Long.BYTES ? -1 : JsonBuffer.firstBytes(Math.max(0, bytes));
    }

    public int length() {
        return length;
    }

    /** The bytes, perhaps with padding after them. */
    byte[] bytes() {
        return bytes;
    }

    /** Two words must be readable from {@code start}, however short the text there is. */
    public boolean matches(byte[] data, int start, int otherLength) {
        long difference = ((JsonBuffer.wordAt(data, start) & firstMask) ^ first)
                | ((JsonBuffer.wordAt(data, start + Long.BYTES) & secondMask) ^ second)
                | (otherLength ^ length);
        return difference == 0
                && (length <= 2 * Long.BYTES || Arrays.equals(bytes, 0, length, data, start, start + length));
    }
}
