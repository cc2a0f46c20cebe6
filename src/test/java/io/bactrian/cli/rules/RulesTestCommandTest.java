package io.bactrian.cli.rules;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RulesTestCommandTest {
    private static final String RULES = """
            rules:
              - {name: reads, when: {op: read}, drop: true}
              - {name: cookies, remove: [cookie]}
            """;

    @TempDir
    Path folder;

    @Test
    void theShippedRulesAndTheRecipesPassTheirTests() throws IOException {
        write("hash.key", "key");
        List<String> files = new ArrayList<>(List.of("builtin:alibaba-cloud"));
        try (Stream<Path> examples = Files.list(Path.of("examples/rules"))) {
            examples.forEach(example -> files.add(example.toString()));
        }
        Matcher recipe =
                Pattern.compile("(?s)```yaml\n(rules:.*?)```").matcher(Files.readString(Path.of("docs/rules.md")));
        while (recipe.find()) {
            files.add(write(recipe.start() + ".yaml", recipe.group(1)));
        }

        assertThat(files).hasSizeGreaterThan(5).allSatisfy(file -> {
            Cli.Outcome outcome = new Cli(folder).run("rules", "test", file);
            assertThat(outcome.exitCode()).as(outcome.out()).isZero();
            assertThat(outcome.json().at("/data/passed").asInt()).isPositive();
            assertThat(outcome.json().at("/data/warnings")).isEmpty();
        });
    }

    @Test
    void eachKindOfFailureShowsItsDifference() throws IOException {
        String file = write("rules.yaml", RULES + """
                tests:
                  - {name: passes, log: {op: read}, dropped: true}
                  - {name: not dropped, log: {op: write}, dropped: true}
                  - {name: dropped, log: {op: read}, absent: cookie}
                  - {name: differs, log: {op: write, v: 1.10}, expect: {index: web, event: {v: 1.1}}}
                  - {name: still there, log: {v: '{"cookie":1}', w: '{"cookie'}, absent: [v.cookie, w.cookie, x]}
                """);

        Cli.Outcome outcome = new Cli(folder).onTerminal().run("rules", "test", file);

        assertThat(outcome.exitCode()).isOne();
        assertThat(outcome.out().replaceAll("\\s+", " "))
                .contains(
                        "ok passes FAILED not dropped (" + file
                                + ":6) the log - dropped + {\"event\":{\"op\":\"write\"}}",
                        "the log - sent + dropped by reads",
                        "index - \"web\" + nothing event.v - \"1.1\" + \"1.10\"",
                        "v.cookie - absent + there",
                        "w.cookie - absent + there",
                        "4 of 5 tests failed.")
                .doesNotContain("x - absent");
    }

    @Test
    void aSampleShowsWhatEachRuleSaves() throws IOException {
        Path sample = Files.writeString(
                folder.resolve("sample.jsonl"),
                "{\"op\":\"read\",\"__time__\":5}\r\n\r\n{\"op\":\"write\",\"cookie\":[\"ab\",\"cd\"]}\r\n",
                UTF_16);

        Cli.Outcome outcome =
                new Cli(folder).run("rules", "test", write("rules.yaml", RULES), "--logs", sample.toString());

        assertThat(outcome.json().at("/data/sample").toString())
                .isEqualTo(
                        "{\"logs\":2,\"dropped\":1,\"bytes_before\":48,\"bytes_after\":14,\"percent_saved\":70.8,\"rules\":["
                                + "{\"rule\":\"reads\",\"matches\":1,\"bytes_saved\":7,\"withheld\":0,\"times_unread\":0},"
                                + "{\"rule\":\"cookies\",\"matches\":1,\"bytes_saved\":18,\"withheld\":0,\"times_unread\":0}]}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"a":planted}                        | not valid JSON
            {"a":"planted","a":"2"}              | gives a name twice
            "planted"                            | no JSON object
            {"event":{"a":"planted"},"time":1.5} | an envelope
            """)
    void aBadSampleIsNamedByLineAndNotQuoted(String line, String problem) throws IOException {
        String sample = write("sample.jsonl", "{\"a\":\"b\"}\n" + line);

        assertThat(new Cli(folder)
                        .run("rules", "test", "builtin:alibaba-cloud", "--logs", sample)
                        .at("/error/message"))
                .startsWith(sample + ":2: ")
                .contains(problem)
                .doesNotContain("planted");
    }

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }
}
