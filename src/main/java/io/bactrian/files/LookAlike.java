package io.bactrian.files;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A character that looks like the syntax of YAML or JSON and is not, as pasted from a page or typed in Chinese. Look
 * for one only in a file that has failed, since a block of text may hold any character. Internal.
 */
public record LookAlike(int line, String character) {
    public static final String REMEDY = "Type the plain character in its place, here and wherever else it stands.";

    /** Spaces, the full-width colon and comma, and curly quotes. */
    private static final String CHARACTER = "([\u00A0\u2007\u202F\u3000\uFF1A\uFF0C\u201C\u201D])";

    /** As an indent, or next to a key, a number or a quoted value. Elsewhere it may be meant as text. */
    private static final Pattern MISPLACED = Pattern.compile(
            "(?:^|[{\\[,])[ \t-]*+(?:(?:\"[^\"]{0,200}+\"|[\\w.-]++) *+(?:: *+(?:\"[^\"]{0,200}+\"|\\d*+))?+)?+"
                    + CHARACTER);

    public static Optional<LookAlike> in(String text) {
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            Matcher found = MISPLACED.matcher(lines.get(i));
            if (!lines.get(i).stripLeading().startsWith("#") && found.find()) {
                return Optional.of(new LookAlike(i + 1, nameOf(found.group(1).charAt(0))));
            }
        }
        return Optional.empty();
    }

    static String nameOf(char character) {
        return String.valueOf(Character.getName(character)).toLowerCase(Locale.ROOT);
    }

    /** A remedy that leads with this likely cause. */
    String advice() {
        return "Line " + line + " has the " + character + " character, which is read as text. " + REMEDY;
    }
}
