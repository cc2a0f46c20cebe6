package io.bactrian.core;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.files.UserDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    record Sample(String requestId, String absent) {}

    @Test
    void recordsAreSnakeCaseWithoutNulls() {
        assertThat(Json.write(new Sample("r", null))).isEqualTo("{\"request_id\":\"r\"}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{", "{} {}", "<html>"})
    void textThatIsNotOneValueIsNotJson(String text) {
        assertThat(Json.tryParse(text)).isEmpty();
    }

    @Test
    void aTreeKeepsItsNumbersAsWritten() {
        JsonNode numbers = UserDocument.parseJson("{\"a\":100.0,\"b\":1.10,\"c\":9999999999999999999}", "f")
                .root();

        assertThat(Json.tree(numbers)).hasToString("{\"a\":100.0,\"b\":1.10,\"c\":9999999999999999999}");
    }
}
