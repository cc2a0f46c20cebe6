package io.bactrian.logs.bytes;

/** Well-formed UTF-8, as the Unicode standard defines it: no overlong forms, surrogates or values past U+10FFFF. */
final class Utf8 {
    private Utf8() {}

    /** A word must be readable from the end. */
    static boolean isValid(byte[] data, int start, int end) {
        int at = start;
        while (at < end) {
            long high = JsonBuffer.wordAt(data, at) & JsonBuffer.HIGH_BITS;
            if (high == 0) {
                // A fixed step lets the processor run ahead.
                at += Long.BYTES;
                continue;
            }
            at += Long.numberOfTrailingZeros(high) >>> 3;
            if (at < end) {
                int runEnd = validRunEnd(data, at, end);
                if (runEnd == at) {
                    return false;
                }
                at = runEnd;
            }
        }
        return true;
    }

    /** Where the run of well-formed multi-byte characters at {@code from} ends. */
    static int validRunEnd(byte[] data, int from, int end) {
        int at = from;
        while (at < end - 1) {
            int length = length(data[at] & 0xFF, data[at + 1] & 0xFF);
            if (length == 0
                    || at + length > end
                    || (length > 2 && !isContinuation(data[at + 2]))
                    || (length > 3 && !isContinuation(data[at + 3]))) {
                break;
            }
            at += length;
        }
        return at;
    }

    /** The length of the character that starts with these bytes, or 0 if none does. */
    private static int length(int first, int second) {
        if (first < 0xC2 || first > 0xF4 || !isContinuation((byte) second)) {
            return 0;
        }
        if (first < 0xE0) {
            return 2;
        }
        if (first < 0xF0) {
            return (first == 0xE0 && second < 0xA0) || (first == 0xED && second > 0x9F) ? 0 : 3;
        }
        return (first == 0xF0 && second < 0x90) || (first == 0xF4 && second > 0x8F) ? 0 : 4;
    }

    private static boolean isContinuation(byte value) {
        return (value & 0xC0) == 0x80;
    }
}
