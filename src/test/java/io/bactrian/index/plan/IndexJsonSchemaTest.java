package io.bactrian.index.plan;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The schema that {@code init} writes for editors describes the settings that an index file is checked against. */
class IndexJsonSchemaTest {
    @ParameterizedTest
    @CsvSource({"INDEX, ''", "LINE, /definitions/line", "KEY, /definitions/key", "LEAF, /definitions/leaf"})
    void itHasEachSettingWithItsType(SchemaLevel level, String pointer) throws IOException {
        JsonNode schema = Json.parse(Files.readString(Path.of("src/main/resources/starter/schemas/index.schema.json")));
        Map<String, JsonNode> described = new HashMap<>();
        schema.at(pointer + "/properties").forEachEntry(described::put);
        if (level.isField()) {
            schema.at("/definitions/field/properties").forEachEntry(described::put);
            assertThat(described.get("type").path("enum"))
                    .filteredOn(JsonNode::isTextual)
                    .map(JsonNode::asText)
                    .isEqualTo(level.fieldTypes());
        }

        assertThat(described).containsOnlyKeys(level.names());
        described.keySet().removeIf(name -> name.equals("type") || name.equals("line"));
        described.forEach((name, setting) -> assertThat(setting.at("/type/0").asText())
                .as(name)
                .isEqualTo(
                        switch (level.setting(name).shape()) {
                            case FLAG -> "boolean";
                            case NUMBER -> "integer";
                            case TEXT -> "string";
                            case TEXTS -> "array";
                            case LINE, FIELDS -> "object";
                        }));
    }
}
