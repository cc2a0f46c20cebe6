package io.bactrian.sls.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogstoreSelectionTest {

    @Test
    void patternsMatchWhatARegularExpressionWould() {
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            String pattern = word(random, "ab*");
            String name = word(random, "ab");
            assertThat(new NamePattern(pattern).matches(name))
                    .as("%s against %s", pattern, name)
                    .isEqualTo(name.matches(pattern.replace("*", ".*")));
        }
    }

    private static String word(Random random, String letters) {
        return random.ints(1 + random.nextInt(6), 0, letters.length())
                .mapToObj(index -> letters.substring(index, index + 1))
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "p/audit     |       | p/audit          | true",
                "p/audit,waf |       | p/waf            | true",
                "p/*         |       | p,q/waf          | true",
                "p*/a*       |       | *q/*z            | true",
                "p/audit     |       | q/audit          | false",
                "p/audit*    |       | p/waf*           | false",
                "p/*         | waf_* | p/waf_*          | false",
                "p/*         | waf_a | p/waf_*          | true",
                "p/*         | p/waf | p/waf            | false",
                "p/*         |       | p/internal-alert | false"
            })
    void selectionsOverlapIfOneLogstoreCouldBeInBoth(String one, String excluded, String other, boolean expected) {
        LogstoreSelection first = LogstoreSelection.parse(one.split("/", -1)[0], one.split("/", -1)[1], excluded);
        LogstoreSelection second = LogstoreSelection.parse(other.split("/", -1)[0], other.split("/", -1)[1], null);
        assertThat(first.overlaps(second)).isEqualTo(second.overlaps(first)).isEqualTo(expected);
    }
}
