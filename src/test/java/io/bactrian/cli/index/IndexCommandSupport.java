package io.bactrian.cli.index;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.change.JournalLines;
import io.bactrian.core.Json;
import io.bactrian.sandbox.sls.Logstore;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A sandbox with one logstore, and the index commands aimed at it. */
abstract class IndexCommandSupport {
    static final String STATUS = "{\"keys\": {\"status\": {\"type\": \"long\", \"doc_value\": true}}}";
    static final String STATUS_AND_USER = """
            {"keys": {"status": {"type": "long", "doc_value": true},
                      "user": {"type": "text", "doc_value": true, "token": []}}}""";

    @TempDir
    Path folder;

    final SlsSandbox sls = new SlsSandbox();
    Logstore store;
    Cli cli;

    @BeforeEach
    void startSandbox() throws IOException {
        sls.start(0);
        store = sls.createLogstore("shop", "access", 1);
        cli = new Cli(folder).with(Map.of("SLS_ENDPOINT", sls.url()));
    }

    @AfterEach
    void stopSandbox() {
        sls.close();
    }

    Cli.Outcome run(String command, String... flags) {
        Stream<String> common =
                Stream.of("sls", command, "--project", "shop", "--logstore", "access", "--read-back-delay", "1ms");
        return cli.run(Stream.concat(common, Stream.of(flags)).toArray(String[]::new));
    }

    String file(String name, String content) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, content).toString();
    }

    String file(String json) throws IOException {
        return file("index.json", json);
    }

    void given(String index) {
        sls.indexes().put(store, Json.parse(index));
    }

    JsonNode live() {
        return sls.indexes().of(store).orElseThrow();
    }

    List<String> liveFields() {
        return live().path("keys").propertyStream().map(Map.Entry::getKey).toList();
    }

    long writes() {
        return sls.calls() - sls.calls("GetIndex");
    }

    List<JsonNode> journal() throws IOException {
        return JournalLines.of(cli.data());
    }
}
