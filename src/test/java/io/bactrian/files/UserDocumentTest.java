package io.bactrian.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.files.UserDocument.Part;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class UserDocumentTest {
    @Test
    void jsonAndYamlGiveTheSameTreeWithLines() {
        UserDocument json =
                UserDocument.parse("{\n\"a\": {\n\"list\": [\n1,\n\"二\\n\"], \"on\": true, \"no\": null}}", "f.json");
        UserDocument yaml =
                UserDocument.parse("# note\na:\n  list:\n  - 1\n  - \"二\\n\"\n  on: true\n  no:\n", "f.yaml");

        assertThat(yaml.root())
                .isEqualTo(json.root())
                .isEqualTo(Json.parse(json.root().toString()));
        for (UserDocument document : List.of(json, yaml)) {
            Part item = document.top().get("a").get("list").items().get(1);
            assertThat(item.path()).isEqualTo("a.list[1]");
            assertThat(item.line()).isEqualTo(5);
            assertThat(document.top().get("a").get("absent").line()).isEqualTo(2);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"f.json", "f.yaml"})
    void numbersAreExact(String name) {
        String text = "[9223372036854775807,9999999999999999999,0.10000000000000000001,1.10]";
        assertThat(UserDocument.parse(text, name).root()).hasToString(text);
    }

    @Test
    void yamlThatOnlyLooksLikeANumberStaysText() {
        assertThat(UserDocument.parse("[007, 12:30, 1e5, no, !!str 5]", "f.yaml")
                        .root())
                .hasToString("[\"007\",\"12:30\",\"1e5\",\"no\",\"5\"]");
    }

    @Test
    void aliasesAndMergeKeysAreCopies() {
        JsonNode root = UserDocument.parse("a: &x {p: 1, q: 2}\nb: *x\nc:\n  <<: *x\n  q: 3\n---\n", "f.yaml")
                .root();

        assertThat(root.get("b")).isEqualTo(root.get("a")).isNotSameAs(root.get("a"));
        assertThat(root.get("c")).isEqualTo(Json.parse("{\"p\":1,\"q\":3}"));
    }

    static Stream<List<String>> refusals() {
        String bomb = "a0: &a0 [x, x]\n"
                + IntStream.range(1, 40)
                        .mapToObj(i -> "a" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n")
                        .collect(Collectors.joining());
        return Stream.of(
                List.of(
                        "f.json",
                        "{\"k\": [{\"a\": 1,\n\"a\": 2}]}",
                        "f.json:2: k[0].a is given twice; it is also on line 1."),
                List.of("f.yaml", "k:\n  a: 1\n  'a': 2", "f.yaml:3: k.a is given twice; it is also on line 2."),
                List.of("f.json", "[".repeat(100_000), "f.json:1: this is nested more than 64 deep."),
                List.of("f.yaml", "[".repeat(100_000), "f.yaml:1: this is nested more than 64 deep."),
                List.of("f.yaml", bomb, "the aliases expand"),
                List.of("f.yaml", "a: &a [*a]", "f.yaml:1: *a names no finished anchor"),
                List.of("f.yaml", "a: !!java.io.File x", "f.yaml:1: the tag"),
                List.of("f.yaml", "a: 1\n---\na: 2", "f.yaml:3: a second document"),
                List.of("f.yaml", "a: 1\nb: {{x}}", "f.yaml:2: a key must be plain text"),
                List.of("f.yaml", "a: 1\nb: \u0001", "f.yaml:2: YAML allows the character U+0001"),
                List.of("f.yaml", "a:\n\tb: 1", "f.yaml:2: this is not valid YAML"),
                List.of("f.json", "{}\n{}", "f.json:2: a second document"),
                List.of(
                        "f.json",
                        "{\n\"a\": [1",
                        "f.json:2: this is not valid JSON: Unexpected end-of-input: expected close marker for Array."),
                List.of("f.json", "[" + "0,".repeat(7_000_000) + "0]", "f.json:1: a file may hold 500,000 values"),
                List.of("f.json", "[1e9999999999]", "f.json:1: this is not valid JSON"),
                List.of(
                        "f.yaml",
                        "keys:\n  a: 1\n  \u3000b: 2",
                        "f.yaml:3: this key begins with the ideographic space"),
                List.of("f.json", " ", "f.json is empty."),
                List.of("f.yaml", "# nothing", "f.yaml is empty."));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("refusals")
    void refusesWithFileAndLine(List<String> example) {
        assertThatThrownBy(() -> UserDocument.parse(example.get(1), example.get(0)))
                .isInstanceOf(Failure.class)
                .hasMessageContaining(example.get(2));
    }

    @Test
    void scalarsAreKeptAsTyped() {
        assertThat(UserDocument.parse("[+403, 0755, 1.10, 1.0e3, NO, True, ~, 'x', {a: 1}]", "f.yaml")
                        .top()
                        .items())
                .map(Part::typed)
                .containsExactly("+403", "0755", "1.10", "1.0e3", "NO", "True", "~", "x", "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            f.yaml | size: 1~name:\u00A0x~more: 2             | no-break space
            f.yaml | size: 1~name\uFF1Ax                      | fullwidth colon
            f.yaml | size: 1~name: {type\uFF1Atext}           | fullwidth colon
            f.yaml | name:~\u3000\u3000type: text             | ideographic space
            f.json | {~\u00A0\u00A0"name": "x"}               | no-break space
            f.json | {"size": 1,~"name"\uFF1A"x"}             | fullwidth colon
            f.json | {~"size": 1\uFF0C"name": "x"}            | fullwidth comma
            f.json | {~\u201Cname\u201D: "x"}                 | left double quotation mark
            """)
    void namesACharacterThatOnlyLooksLikeSyntax(String name, String text, String character) {
        assertThatThrownBy(() -> {
                    UserDocument document = UserDocument.parse(text.replace('~', '\n'), name);
                    Faults faults = new Faults(document);
                    faults.unknownKeys(document.top().get("name"), List.of("type"));
                    faults.throwIfAny("InvalidRequest", "Correct it.");
                })
                .isInstanceOfSatisfying(
                        Failure.class,
                        failure -> assertThat(failure.remedy()).startsWith("Line 2 has the " + character));
    }

    @Test
    void faultsBecomeOneFailureInLineOrder() {
        UserDocument document = UserDocument.parse("nmae: x\nsize: big\n", "f.yaml");
        Faults faults = new Faults(document);
        faults.throwIfAny("InvalidRequest", "Correct it.");
        faults.add(document.top().get("size"), "must be a number.");
        faults.unknownKeys(document.top(), List.of("name", "size"));

        assertThatThrownBy(() -> faults.throwIfAny("InvalidRequest", "Correct it."))
                .hasMessage("""
                f.yaml has 2 faults:
                f.yaml:1: nmae: unknown key. Did you mean "name"?
                f.yaml:2: size: must be a number.""");
    }
}
