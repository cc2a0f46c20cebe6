package io.bactrian.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UserTextTest {
    private static final String TEXT = "名称: 访问日志\nemoji: 🐫\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsWithAByteOrderMarkAndAnyLineEnds(String charset) throws IOException {
        for (String end : List.of("\n", "\r\n", "\r")) {
            Path file = Files.writeString(
                    folder.resolve("f"), "\uFEFF" + TEXT.replace("\n", end), Charset.forName(charset));
            assertThat(UserText.read(file)).isEqualTo(TEXT);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsWithoutAByteOrderMark(String charset) {
        assertThat(UserText.decode(("# " + TEXT).getBytes(Charset.forName(charset)), "f"))
                .isEqualTo("# " + TEXT);
    }

    @ParameterizedTest
    @CsvSource({
        "GBK, GBK, 访问日志",
        "GBK, GBK, 目录",
        "gb2312, GBK, 朱镕",
        "ISO-8859-1, ISO-8859-1, café",
        "GBK, UTF-8, 访问日志",
        "ISO-8859-1, UTF-8, café",
        "UTF-16, UTF-8, café",
        "no-such-page, UTF-8, café"
    })
    void readsXmlAsItIsDeclaredUnlessItWasSavedAsUtf8(String declared, String saved, String word) {
        String text = "<?xml version='1.0' encoding='" + declared + "'?>\n<a>" + word + "</a>";
        assertThat(UserText.decode(text.getBytes(Charset.forName(saved)), "f.xml"))
                .isEqualTo(text);
    }

    @Test
    void refusesALegacyCodePageAtItsLine() {
        assertThatThrownBy(() -> UserText.decode("a: 1\nb: 访问".getBytes(Charset.forName("GBK")), "f"))
                .hasMessageStartingWith("f:2:")
                .hasMessageContaining("GBK");
    }

    @Test
    void refusesWhatIsNotATextFile() throws IOException {
        Path large = Files.write(folder.resolve("large"), new byte[UserText.MAX_BYTES + 1]);

        assertThatThrownBy(() -> UserText.read(large)).hasMessageContaining("larger than 16 MiB");
        assertThatThrownBy(() -> UserText.read(folder)).hasMessageContaining("not a regular file");
        assertThatThrownBy(() -> UserText.read(folder.resolve("absent"))).hasMessageContaining("absent: no such file");
        assertThatThrownBy(() -> UserText.decode(new byte[] {'a', 'b', 0}, "f")).hasMessageContaining("NUL");
    }

    @Test
    void knowsWhatEditorsLeaveBehind() {
        assertThat(Stream.of(
                                ".a.yaml.swp",
                                "#a.yaml#",
                                "a.yaml~",
                                "~$a.json",
                                "a.json.BAK",
                                "a.json.part",
                                "a.yaml",
                                "old.json")
                        .filter(name -> !UserText.isLeftover(Path.of(name))))
                .containsExactly("a.yaml", "old.json");
    }
}
