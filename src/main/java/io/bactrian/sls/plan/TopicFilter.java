package io.bactrian.sls.plan;

import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which topics to keep. With no wanted topics, all are wanted. */
public record TopicFilter(Set<String> wanted, Set<String> unwanted) implements Predicate<String> {

    public static TopicFilter of(@Nullable String topics, @Nullable String excludeTopics) {
        return new TopicFilter(names(topics), names(excludeTopics));
    }

    /** Semicolons and full-width marks separate too. A topic may contain them, so the whole text also stays a name. */
    private static Set<String> names(@Nullable String list) {
        return Arrays.stream((list == null ? "" : list).split(","))
                .flatMap(name -> Stream.concat(Stream.of(name), Arrays.stream(name.split("[;，；、]"))))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    public boolean keepsAll() {
        return wanted.isEmpty() && unwanted.isEmpty();
    }

    @Override
    public boolean test(String topic) {
        return (wanted.isEmpty() || wanted.contains(topic)) && !unwanted.contains(topic);
    }

    /** The same for two filters that name the same topics, in any order and with any separator. */
    @Override
    public String toString() {
        return "topics " + singles(wanted) + ", excludeTopics " + singles(unwanted);
    }

    private static String singles(Set<String> names) {
        return names.stream()
                .filter(name -> !name.matches("(?s).*[;，；、].*"))
                .toList()
                .toString();
    }
}
