package io.bactrian.rules.engine;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.junit.jupiter.api.Test;

class RequiredSignTest {
    private static final List<String> PARTS = List.of(
            "@ @ @ = - & && a a \\w \\ \\Q \\E \\c [ [ [^ ] ] ( ( ) ) (?: (?! (?<= (?x) # | ? * + {0} {1,2} { } \\p{sc=Han} ."
                    .split(" "));

    @Test
    void anAddressNeedsItsAtSign() {
        assertThat(RequiredSign.of("[\\w.@-]+(?:_x)?@[\\w.]+")).accepts("a@b").rejects("a_b-c");
    }

    @Test
    void noTextThatMatchesIsPassedOver() {
        Random random = new Random(1);
        List<String> texts = List.of("", "a", "aa", "aaa]", "@", "a@a", "=", "-a", "&", "]", "[", "}", "\0", "\\", "汉");
        int passedOver = 0;
        for (int round = 0; round < 100_000; round++) {
            String regex = random.ints(1 + random.nextInt(7), 0, PARTS.size())
                    .mapToObj(PARTS::get)
                    .collect(joining());
            try {
                Predicate<String> matches = Pattern.compile(regex).asPredicate();
                List<String> others =
                        texts.stream().filter(RequiredSign.of(regex).negate()).toList();
                assertThat(others).as(regex).noneMatch(matches);
                passedOver += others.size();
            } catch (PatternSyntaxException e) {
                // Most mixtures are no expression.
            }
        }
        assertThat(passedOver).isGreaterThan(10_000);
    }
}
