package io.bactrian.rules.engine;

import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds a punctuation sign that every match of a regular expression has, such as the at sign of an address. Most texts
 * lack it, and looking for it costs far less than a match that fails. Where it cannot be sure, it finds none.
 */
final class RequiredSign {
    /** Quoting, control escapes, flags, and a bracket that does not close its class. */
    private static final Pattern UNCLEAR = Pattern.compile("\\\\[Qc]|\\(\\?[a-zA-Z-]|\\[\\^?]");

    private static final Pattern ESCAPE = Pattern.compile("\\\\.", Pattern.DOTALL);
    private static final Pattern INNERMOST_CLASS = Pattern.compile("\\[[^\\[\\]]*]");
    private static final Pattern INNERMOST_GROUP = Pattern.compile("\\([^()]*\\)");
    private static final Pattern BRACES = Pattern.compile("\\{[^{}]*}");
    private static final Pattern UNREPEATED_SIGN = Pattern.compile("[@=:/#%&;_-](?![?*+])");

    private RequiredSign() {}

    /** A test that is false only for texts in which the expression cannot match. */
    static Predicate<String> of(String regex) {
        String outline = ESCAPE.matcher(regex).replaceAll("x");
        outline = fold(fold(outline, INNERMOST_CLASS), INNERMOST_GROUP);
        Matcher sign = UNREPEATED_SIGN.matcher(BRACES.matcher(outline).replaceAll("?"));
        if (UNCLEAR.matcher(regex).find() || outline.contains("|") || !sign.find()) {
            return text -> true;
        }
        char required = sign.group().charAt(0);
        return text -> text.indexOf(required) >= 0;
    }

    private static String fold(String outline, Pattern innermost) {
        String folded = innermost.matcher(outline).replaceAll("x");
        return folded.equals(outline) ? outline : fold(folded, innermost);
    }
}
