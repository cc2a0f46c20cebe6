package io.bactrian.oss.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathFilterTest {
    @Property(seed = "4")
    void aFolderThatHoldsAnAcceptedFileIsEntered(@ForAll(supplier = OddKeys.class) String file) {
        for (String pattern : List.of("a/**/b", "/a*/?", "b", "a/", "{a,b}/*")) {
            PathFilter filter = new PathFilter(pattern, null);
            String path = "a/" + file + "/b";
            assertThat(!filter.accepts(path) || (filter.enters("a/") && filter.enters("a/" + file + "/")))
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "*.log|a/b.log|true",
                "*.log|a.log.1|false",
                "/*.log|a/b.log|false",
                "a/*.log|a/b.log|true",
                "a/*.log|x/a/b.log|false",
                "a/**/z|a/z|true",
                "a/**/z|a/b/c/z|true",
                "tmp|x/tmp/y|true",
                "tmp/|x/tmp|false",
                "./tmp|tmp/y|true",
                "f?|f😀|true",
                "[!a-c]x|dx|true",
                "[!a-c]x|bx|false",
                "*.{csv,json}, *.xml|a.xml|true",
                "*.{csv,json}|a.json|true",
                "a\\,b|a,b|true",
                "\\[1]|[1]|true",
                "a+(b)|a+(b)|true",
                "*.LOG|a.log|false"
            })
    void patternsMatch(String pattern, String path, boolean matches) {
        assertThat(new PathFilter(pattern, null).accepts(path)).isEqualTo(matches);
        assertThat(new PathFilter(null, pattern).accepts(path)).isNotEqualTo(matches);
    }

    @Test
    void aFolderThatNoIncludeCanReachIsNotEntered() {
        assertThat(new PathFilter("logs/**", null).enters("secret/")).isFalse();
    }
}
