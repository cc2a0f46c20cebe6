package io.bactrian.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import java.util.function.BiConsumer;

/** Any bytes as a user's file, in each format: they are refused with the file's name, or give a tree that can be used. */
public final class DocumentFuzzer {
    private DocumentFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        read(
                input,
                "file.json",
                (text, name) -> Json.write(UserDocument.parse(text, name).root()));
        read(
                input,
                "file.yaml",
                (text, name) -> Json.write(UserDocument.parse(text, name).root()));
        read(input, "file.yaml", (text, name) -> Outline.ofYaml(text, name).ifPresent(DocumentFuzzer::checkLines));
        read(input, "file.xml", (text, name) -> Outline.ofXml(text, name).ifPresent(DocumentFuzzer::checkLines));
    }

    private static void read(byte[] input, String name, BiConsumer<String, String> parser) {
        try {
            parser.accept(UserText.decode(input, name), name);
        } catch (Failure e) {
            assertThat(e.getMessage()).contains(name);
        }
    }

    private static void checkLines(Outline top) {
        assertThat(top.all().mapToInt(part -> part.place().line()).min().orElseThrow())
                .isPositive();
    }
}
