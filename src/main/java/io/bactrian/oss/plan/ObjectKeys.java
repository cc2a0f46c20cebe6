package io.bactrian.oss.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bactrian.core.Failure;
import java.util.List;

/** Object keys: their order and their limits. */
public final class ObjectKeys {
    private static final int MAX_BYTES = 1023;

    private ObjectKeys() {}

    /** The order of UTF-8 bytes, in which OSS lists. It differs from String's for emoji. */
    public static int compare(String left, String right) {
        int shared = Math.min(left.length(), right.length());
        for (int i = 0; i < shared; i++) {
            char a = left.charAt(i);
            char b = right.charAt(i);
            if (a != b) {
                return rank(a) - rank(b);
            }
        }
        return left.length() - right.length();
    }

    private static int rank(char unit) {
        return Character.isSurrogate(unit) ? unit + 0x10000 : unit;
    }

    public static boolean isValid(String key) {
        return !key.startsWith("\\") && (key.length() <= MAX_BYTES / 3 || key.getBytes(UTF_8).length <= MAX_BYTES);
    }

    /** A name that stays below its prefix, also for a tool that takes keys for paths. It may come from a log, so no error quotes it. */
    public static String requireName(String name) {
        if (name.isEmpty()
                || name.startsWith("/")
                || name.endsWith("/")
                || !isValid(name)
                || List.of(name.split("[/\\\\]", -1)).contains("..")) {
            throw invalidName();
        }
        return name;
    }

    static Failure invalidName() {
        return Failure.invalid(
                "The object's name is not a key below the prefix.",
                "Give a name with no slash at either end and no .. in it, and of at most 1,023 bytes with the prefix.");
    }

    /** The name with a mark before its extension, so that it names another object of the same type. */
    public static String marked(String name, String mark) {
        int dot = name.lastIndexOf('.');
        int end = dot > name.lastIndexOf('/') + 1 ? dot : name.length();
        return name.substring(0, end) + "-" + mark + name.substring(end);
    }

    /** A value for start-after that is close before {@code key}, given an earlier key. Empty is the very start. */
    public static String justBefore(String key, String earlier) {
        String shortened = key.substring(0, key.offsetByCodePoints(key.length(), -1));
        return signable(compare(earlier, shortened) > 0 ? earlier : shortened);
    }

    /** The SDK signs a parameter trimmed but sends it whole, so step back to a value that trimming leaves alone. */
    public static String signable(String startAfter) {
        return startAfter.isEmpty() || startAfter.charAt(0) <= ' ' ? "" : startAfter.trim();
    }
}
