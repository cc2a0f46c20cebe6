package io.bactrian.core;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sizes as people write them: {@code 500000}, {@code 100K}, {@code 16M}, {@code 16MB}, {@code 1GiB}. A K is 1,024 bytes. */
public final class Sizes {
    private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,18})B?|(\\d{1,9})([KMG])(?:i?B)?");
    private static final String UNITS = "KMG";

    private Sizes() {}

    /** The bytes that an option's value stands for, which must lie from {@code least} to {@code most}. */
    public static long parse(String option, String text, long least, long most) {
        Matcher size = SIZE.matcher(text);
        if (size.matches()) {
            long bytes = size.group(1) != null
                    ? Long.parseLong(size.group(1))
                    : Long.parseLong(size.group(2))
                            << shift(UNITS.indexOf(size.group(3).toUpperCase(Locale.ROOT)));
            if (bytes >= least && bytes <= most) {
                return bytes;
            }
        }
        String range =
                most == Long.MAX_VALUE ? format(least) + " or more" : "from " + format(least) + " to " + format(most);
        throw Failure.invalid(
                option + " cannot be \"" + text + "\".",
                "Write a whole number of bytes with K, M or G, " + range + ".");
    }

    /** The size in the largest unit that gives it exactly. */
    public static String format(long bytes) {
        for (int unit = UNITS.length() - 1; unit >= 0; unit--) {
            if (bytes != 0 && Long.numberOfTrailingZeros(bytes) >= shift(unit)) {
                return (bytes >> shift(unit)) + UNITS.substring(unit, unit + 1);
            }
        }
        return Long.toString(bytes);
    }

    private static int shift(int unit) {
        return 10 * (unit + 1);
    }
}
