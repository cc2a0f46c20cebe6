package io.bactrian.dataworks.plan;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** No field marks an approval stage, so its wording has to. */
record ApprovalWords(List<Pattern> words) {
    private static final Pattern HUMP = Pattern.compile("(?<=[a-z])(?=[A-Z])");

    static ApprovalWords parse(String list) {
        return new ApprovalWords(Arrays.stream(list.split("[,，]"))
                .map(String::strip)
                .filter(word -> !word.isEmpty())
                // A Latin word must begin where a word does: a preview is no review.
                .map(word -> (word.matches("[A-Za-z].*") ? "(?<![a-z])" : "") + Pattern.quote(apart(word)))
                .map(regex -> Pattern.compile(regex, Pattern.CASE_INSENSITIVE))
                .toList());
    }

    boolean occurIn(String... texts) {
        String text = apart(String.join("\n", texts));
        return words.stream().anyMatch(word -> word.matcher(text).find());
    }

    private static String apart(String camelCase) {
        return HUMP.matcher(camelCase).replaceAll(" ");
    }
}
