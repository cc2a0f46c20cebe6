package io.bactrian.rules.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bactrian.logs.bytes.TextTest;

/** A name in which a star stands for any run of characters. */
final class Glob implements TextTest {
    private final byte[] pattern;

    Glob(String pattern) {
        this.pattern = pattern.getBytes(UTF_8);
    }

    /** After a mismatch only the last star takes more, so the time is at most the two lengths multiplied. */
    @Override
    public boolean holdsFor(byte[] name, int start, int length) {
        int part = 0;
        int star = -1;
        int starEnd = start;
        int at = start;
        while (at < start + length) {
            if (part < pattern.length && pattern[part] == '*') {
                star = part++;
                starEnd = at;
            } else if (part < pattern.length && pattern[part] == name[at]) {
                part++;
                at++;
            } else if (star >= 0) {
                part = star + 1;
                at = ++starEnd;
            } else {
                return false;
            }
        }
        while (part < pattern.length && pattern[part] == '*') {
            part++;
        }
        return part == pattern.length;
    }
}
