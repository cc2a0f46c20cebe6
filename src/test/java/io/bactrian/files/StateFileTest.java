package io.bactrian.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bactrian.core.ErrorCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StateFileTest {
    record Count(String day, int callsMade) {}

    private static final StateFile<Count> COUNTS =
            StateFile.of(Count.class, 2, "Delete it.").requiring("day");

    @TempDir
    Path folder;

    private Path file(String content) throws IOException {
        return Files.writeString(folder.resolve("a.json"), content);
    }

    @Test
    void storesTheVersionFirstAndReadsEarlierOnes() throws IOException {
        Path written = folder.resolve("b.json");
        assertThat(COUNTS.read(written)).isEmpty();
        COUNTS.write(written, new Count("Monday", 3));
        assertThat(written).hasContent("{\"version\":2,\"day\":\"Monday\",\"calls_made\":3}");
        file("{\"version\":1,\"day\":\"Sunday\"}");
        assertThat(COUNTS.readAll(folder)).containsExactly(new Count("Sunday", 0), new Count("Monday", 3));
        assertThat(COUNTS.readAll(folder.resolve("none"))).isEmpty();
    }

    @Test
    void aLaterVersionIsNeitherReadNorOverwritten() throws IOException {
        Path file = file("{\"version\":3}");
        List<Runnable> uses = List.of(
                () -> COUNTS.read(file),
                () -> COUNTS.readUnlessDamaged(file),
                () -> COUNTS.write(file, new Count("Monday", 1)));
        for (Runnable use : uses) {
            assertThatThrownBy(use::run)
                    .hasMessageContainingAll(file.toString(), "later version of Bactrian", "version 3")
                    .hasFieldOrPropertyWithValue("code", "UnsupportedVersion");
        }
        assertThat(file).hasContent("{\"version\":3}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "{\"vers", "[]", "null", "{\"day\":\"x\"}", "{\"version\":1}", "{\"version\":1,\"day\":{}}"})
    void aDamagedFileIsNamedOrIgnoredAsTheCallerWants(String content) throws IOException {
        Path file = file(content);
        assertThatThrownBy(() -> COUNTS.read(file))
                .hasMessage("Cannot read " + file + ": it is damaged.")
                .hasFieldOrPropertyWithValue("code", "StateUnreadable");
        assertThat(COUNTS.readUnlessDamaged(file)).isEmpty();
    }

    @Test
    void aJobKeepsItsPublishedCodes() throws IOException {
        StateFile<Count> own = COUNTS.failingAs(ErrorCode.StateNotUsable, ErrorCode.BackupFailed);
        Path file = file("{\"version\":3}");
        assertThatThrownBy(() -> own.read(file)).hasFieldOrPropertyWithValue("code", "StateNotUsable");
        assertThatThrownBy(() -> own.write(file.resolve("below"), new Count("", 0)))
                .hasFieldOrPropertyWithValue("code", "BackupFailed");
    }
}
