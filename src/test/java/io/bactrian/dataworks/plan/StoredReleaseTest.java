package io.bactrian.dataworks.plan;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.dataworks.state.StoredRelease;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StoredReleaseTest {
    @Test
    void aReleasedFileIsWrittenBackAsItWasRead() throws IOException {
        List<Path> files;
        try (Stream<Path> all =
                Files.walk(Path.of("src/test/resources/released/folder/data/state/dataworks/10002/releases"))) {
            files = all.filter(file -> file.toString().endsWith(".json")).toList();
        }
        assertThat(files).hasSize(2);
        for (Path file : files) {
            ObjectNode written = (ObjectNode) Json.parse(Files.readString(file));
            StoredRelease stored = Json.MAPPER.treeToValue(written, StoredRelease.class);

            JsonNode again = Json.parse(Json.write(new Release(stored).toStored(stored.savedAt())));

            again.findParents("lost_before").forEach(claim -> ((ObjectNode) claim).remove("lost_before"));
            assertThat(again).isEqualTo(written.without("version"));
        }
    }
}
