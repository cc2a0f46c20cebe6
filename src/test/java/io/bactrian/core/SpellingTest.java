package io.bactrian.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.files.UserText;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
    private static final List<String> KNOWN = List.of("token", "type", "doc_value", "caseSensitive");

    @ParameterizedTest
    @CsvSource({"tokens,token", "tpye,type", "docValue,doc_value", "case-sensitive,caseSensitive"})
    void findsWhatWasMeant(String typed, String meant) {
        assertThat(Spelling.suggest(typed, KNOWN)).isEqualTo("Did you mean \"" + meant + "\"?");
    }

    @Test
    void listsTheNamesWhenNoneIsNear() {
        assertThat(Spelling.suggest("colour", KNOWN)).isEqualTo("Use one of: caseSensitive, doc_value, token, type.");
        assertThat(Spelling.nearest("x".repeat(UserText.MAX_BYTES), KNOWN)).isEmpty();
    }
}
