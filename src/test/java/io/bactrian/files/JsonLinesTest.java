package io.bactrian.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.testing.JavaProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JsonLinesTest {
    private static final int LINES = 50;

    @TempDir
    Path folder;

    @Test
    void aLineTornInsideACharacterHarmsNoOther() throws IOException {
        Path file = folder.resolve("a.jsonl");
        JsonLines.append(file, List.of("{\"n\":1}"));
        Files.write(file, Arrays.copyOf("{\"n\":\"日".getBytes(UTF_8), 7), StandardOpenOption.APPEND);
        JsonLines.append(file, List.of("{\"n\":2}", "{\"n\":3}"));

        assertThat(JsonLines.read(file)).map(line -> line.path("n").asInt()).containsExactly(1, 2, 3);
    }

    @Test
    void processesAppendWithoutLosingALine() throws IOException {
        Path file = folder.resolve("a.jsonl");
        try (JavaProcess other = new JavaProcess(Appender.class, file.toString(), "other")) {
            other.awaitLine("ready");
            Appender.main(new String[] {file.toString(), "this"});
            other.awaitLine("done");
        }

        assertThat(JsonLines.read(file)).hasSize(2 * LINES).doesNotHaveDuplicates();
    }

    @Test
    void listsOnlyItsOwnFilesInOrder() throws IOException {
        JsonLines.append(folder.resolve("b.jsonl"), List.of("{}"));
        JsonLines.append(folder.resolve("a.jsonl"), List.of("{}"));

        assertThat(JsonLines.files(folder)).containsExactly(folder.resolve("a.jsonl"), folder.resolve("b.jsonl"));
        assertThat(JsonLines.files(folder.resolve("absent"))).isEmpty();
    }

    static final class Appender {
        public static void main(String[] arguments) throws IOException {
            System.out.println("ready");
            for (int i = 0; i < LINES; i++) {
                JsonLines.append(Path.of(arguments[0]), List.of("{\"" + arguments[1] + "\":" + i + "}"));
            }
            System.out.println("done");
        }
    }
}
