package io.bactrian.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class PrivateFilesTest {
    @TempDir
    Path folder;

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void onlyTheOwnerCanReadWhatItMakes() throws IOException {
        PrivateFiles.write(folder.resolve("a/b/file"), new byte[1]);

        assertThat(mode("a")).isEqualTo("rwx------");
        assertThat(mode("a/b")).isEqualTo("rwx------");
        assertThat(mode("a/b/file")).isEqualTo("rw-------");
    }

    @Test
    void aReaderSeesTheOldContentOrTheNew() throws Exception {
        Path file = folder.resolve("file");
        List<String> contents = List.of("a".repeat(100_000), "b".repeat(10));
        PrivateFiles.write(file, contents.get(0).getBytes(UTF_8));
        FutureTask<Void> writer = new FutureTask<>(() -> {
            for (int i = 0; i < 30; i++) {
                PrivateFiles.write(file, contents.get(i % 2).getBytes(UTF_8));
            }
            return null;
        });
        new Thread(writer).start();

        do {
            assertThat(contents).contains(Files.readString(file));
        } while (!writer.isDone());
        writer.get();
    }

    @Test
    void aFailedWriteLeavesOnlyTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old");

        assertThatThrownBy(() -> PrivateFiles.write(file, out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("disk full");
                }))
                .hasMessage("disk full");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("file");
    }

    @Test
    void anyTextGivesAHarmlessNameOfItsOwn() {
        List<String> texts = List.of("plain", "Plain", "../plain", "..", "", "a/b", "a_b", "日志", "审计", "x".repeat(300));

        assertThat(texts.stream().map(DataDir::fileName))
                .startsWith("plain")
                .doesNotHaveDuplicates()
                .allMatch(name -> name.matches("[a-z0-9_.-]{1,100}") && !name.contains(".."));
    }

    private String mode(String name) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve(name)));
    }
}
