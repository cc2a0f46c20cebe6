package io.bactrian.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BundledTest {
    @Test
    void readsAFolderInsideAJar(@TempDir Path folder) throws IOException {
        Path jar = folder.resolve("with space.jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (String name : List.of("starter/routes/a.yaml", "starter/b.properties", "other/c.yaml")) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write("# 中文".getBytes(UTF_8));
            }
        }
        assertThat(Bundled.filesUnder(jar, "starter"))
                .containsExactly(new SourceFile("b.properties", "# 中文"), new SourceFile("routes/a.yaml", "# 中文"));
    }
}
