package io.bactrian.sandbox.sls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.cloud.SlsConnection;
import io.bactrian.core.Json;
import io.bactrian.index.IndexConfiguration;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndexCallsTest {
    private final SlsSandbox sls = new SlsSandbox();
    private SlsConnection connection;

    @BeforeEach
    void start() throws IOException {
        sls.start(0);
        sls.createLogstore("shop", "access", 1);
        IndexConfiguration options = new IndexConfiguration();
        options.setEndpoint(sls.url());
        connection = new SlsConnection(options, Duration.ofSeconds(30));
    }

    @AfterEach
    void stop() {
        connection.close();
        sls.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "{",
                "[]",
                "{'log_reduce': true}",
                "{'line': {}}",
                "{'line': {'token': [1]}}",
                "{'line': {'token': [], 'include_keys': ['a'], 'exclude_keys': ['b']}}",
                "{'scan_index': true, 'max_text_len': 63}",
                "{'keys': {'a': {'type': 'int'}}}",
                "{'keys': {'a': {'type': 'long', 'doc_value': null}}}",
                "{'keys': {'a': {'type': 'long'}, 'a': {'type': 'long'}}}",
                "{'keys': {'a': {'type': 'json', 'json_keys': {'b': {'type': 'json'}}}}}"
            })
    void refusesAnInvalidIndex(String index) {
        assertThatThrownBy(() -> create(index)).hasMessageContaining("HTTP 400, IndexInfoInvalid");
    }

    @Test
    void fillsInDefaultsAndAnUpdateReplacesEverything() {
        assertThatThrownBy(() -> update("{'scan_index': true}")).hasMessageContaining("HTTP 404, IndexConfigNotExist");
        create("{'ttl': 1, 'line': {'token': [], 'auto_text_keys': ['x']}}");
        assertThatThrownBy(() -> create("{'scan_index': true}")).hasMessageContaining("IndexAlreadyExist");
        update("{'ttl': 1, 'keys': {'a': {'type': 'json', 'token': [','], 'json_keys': {'b': {'type': 'text'}}}}}");

        JsonNode index = Json.parse(connection.call(
                "GetIndex", sdk -> sdk.GetIndexString("shop", "access").GetIndex()));

        assertThat(index.fieldNames())
                .toIterable()
                .containsExactly("index_mode", "keys", "lastModifyTime", "storage", "ttl");
        assertThat(index.get("ttl").asInt()).isEqualTo(30);
        assertThat(index.at("/keys/a/json_keys/b"))
                .hasToString(
                        "{\"alias\":\"\",\"caseSensitive\":false,\"chn\":false,\"token\":[\",\"],\"type\":\"text\"}");
    }

    private void create(String index) {
        connection.call("CreateIndex", sdk -> sdk.CreateIndex("shop", "access", index.replace('\'', '"')));
    }

    private void update(String index) {
        connection.call("UpdateIndex", sdk -> sdk.UpdateIndex("shop", "access", index.replace('\'', '"')));
    }
}
