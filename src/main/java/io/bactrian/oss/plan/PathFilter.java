package io.bactrian.oss.plan;

import io.bactrian.core.Failure;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which paths below the source count. A pattern without a slash matches a name at any depth, one with a slash matches
 * from the source down, and whatever matches a folder covers all that is in it.
 */
public final class PathFilter {
    private final List<Pattern> includes;
    private final List<Pattern> excludes;

    public PathFilter(@Nullable String include, @Nullable String exclude) {
        includes = compile(include);
        excludes = compile(exclude);
    }

    public boolean accepts(String file) {
        return !matches(excludes, file) && (includes.isEmpty() || matches(includes, file));
    }

    /** Whether anything in a folder, given with its closing slash, could be accepted. */
    public boolean enters(String folder) {
        return !matches(excludes, folder)
                && (includes.isEmpty()
                        || includes.stream()
                                .map(pattern -> pattern.matcher(folder))
                                .anyMatch(matcher -> matcher.matches() || matcher.hitEnd()));
    }

    private static boolean matches(List<Pattern> patterns, String path) {
        for (Pattern pattern : patterns) {
            if (pattern.matcher(path).matches()) {
                return true;
            }
        }
        return false;
    }

    private static List<Pattern> compile(@Nullable String patterns) {
        if (patterns == null) {
            return List.of();
        }
        // Commas inside braces, or after a backslash, belong to their pattern.
        return Stream.of(patterns.split("(?<!\\\\),(?![^{]*})", -1))
                .map(String::strip)
                .map(PathFilter::compileOne)
                .toList();
    }

    private static Pattern compileOne(String glob) {
        String body = glob.replaceFirst("^\\.?/", "").replaceFirst("/$", "");
        if (body.isEmpty()) {
            throw Failure.invalid("A pattern is empty.", "Write one such as *.log, or leave it out.");
        }
        boolean anchored = glob.replaceFirst("/$", "").contains("/");
        try {
            return Pattern.compile(
                    (anchored ? "" : "(?:.*/)?") + regex(body) + (glob.endsWith("/") ? "/.*" : "(?:/.*)?"),
                    Pattern.DOTALL);
        } catch (PatternSyntaxException e) {
            throw Failure.invalid(
                    "\"" + glob + "\" is not a pattern.", "Close each [ and {, or put a backslash in front of it.");
        }
    }

    private static String regex(String glob) {
        StringBuilder regex = new StringBuilder();
        Matcher token = Pattern.compile("(?s)\\*\\*/|\\*+|\\\\.|\\[[^\\]]+]|.").matcher(glob);
        int braces = 0;
        while (token.find()) {
            String text = token.group();
            regex.append(
                    switch (text) {
                        case "**/" -> "(?:.*/)?";
                        case "*" -> "[^/]*";
                        case "?" -> "[^/]";
                        case "[" -> "(";
                        case "{" -> "(?:";
                        case "}" -> ")";
                        case "," -> braces > 0 ? "|" : ",";
                        default -> longToken(text);
                    });
            braces += text.equals("{") ? 1 : text.equals("}") ? -1 : 0;
        }
        return regex.toString();
    }

    private static String longToken(String text) {
        return switch (text.charAt(0)) {
            case '*' -> ".*";
            case '\\' -> Pattern.quote(text.length() > 1 ? text.substring(1) : text);
            case '[' ->
                "(?!/)[" + text.substring(1).replaceAll("[\\[&\\\\]", "\\\\$0").replaceFirst("^!", "^");
            default -> Pattern.quote(text);
        };
    }

    /** The same for filters that were written the same. */
    public String identity() {
        return includes + " " + excludes;
    }
}
