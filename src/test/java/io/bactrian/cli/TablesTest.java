package io.bactrian.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TablesTest {
    @Test
    void columnsLineUpWithWideTextAndShowNoControlCharacter() {
        JsonNode data = Json.tree(Map.of("items", List.of(new Item("登录", "a\u001B[2J"), new Item("login", "b\n"))));
        assertThat(Tables.of(data)).isEqualTo("items\n  NAME   NOTE\n  登录   a?[2J\n  login  b\\n");
    }

    record Item(String name, String note) {}
}
