package io.bactrian.schedule;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of the five fields of a crontab line. */
enum CronField {
    MINUTE("minute", 0, 59, ""),
    HOUR("hour", 0, 23, ""),
    DAY("day of month", 1, 31, ""),
    MONTH("month", 1, 12, "jan feb mar apr may jun jul aug sep oct nov dec"),
    WEEKDAY("day of week", 0, 7, "sun mon tue wed thu fri sat");

    private static final Pattern PART = Pattern.compile("(?:\\*|(\\w+)(?:-(\\w+))?)(?:/(\\d{1,4}))?");

    private final String label;
    private final int lowest;
    private final int highest;
    private final String names;

    CronField(String label, int lowest, int highest, String names) {
        this.label = label;
        this.lowest = lowest;
        this.highest = highest;
        this.names = names;
    }

    /** The values that a field's text stands for. A bad text is an {@link IllegalArgumentException}. */
    BitSet expand(String text) {
        BitSet values = new BitSet();
        for (String part : text.split(",", -1)) {
            add(part, values);
        }
        return values;
    }

    private void add(String text, BitSet values) {
        Matcher part = PART.matcher(text);
        if (!part.matches()) {
            throw refuse(text, "is not a number, a range or *");
        }
        int from = lowest;
        int to = highest;
        if (part.group(1) != null) {
            if (part.group(2) == null && part.group(3) != null) {
                throw refuse(text, "has a step but no range, as in " + part.group(1) + "-" + to + "/" + part.group(3));
            }
            from = value(part.group(1));
            to = part.group(2) == null ? from : value(part.group(2));
        }
        if (this == WEEKDAY && to == 0 && from > 0) {
            to = 7;
        }
        if (from > to) {
            throw refuse(text, "runs backwards, so it matches nothing; list two ranges instead");
        }
        int step = part.group(3) == null ? 1 : Integer.parseInt(part.group(3));
        if (step == 0) {
            throw refuse(text, "has a step of 0");
        }
        for (int value = from; value <= to; value += step) {
            values.set(this == WEEKDAY ? value % 7 : value);
        }
    }

    private int value(String text) {
        int named = List.of(names.split(" ", -1)).indexOf(text.toLowerCase(Locale.ROOT));
        int value = named >= 0 ? lowest + named : text.matches("\\d{1,4}") ? Integer.parseInt(text) : -1;
        if (value < lowest || value > highest) {
            throw refuse(text, "is not within " + lowest + "-" + highest + (names.isEmpty() ? "" : " or " + names));
        }
        return value;
    }

    private IllegalArgumentException refuse(String text, String why) {
        return new IllegalArgumentException("the " + label + " \"" + text + "\" " + why);
    }
}
