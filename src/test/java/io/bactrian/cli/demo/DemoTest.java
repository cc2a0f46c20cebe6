package io.bactrian.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.change.Result;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Launched;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
    @TempDir
    Path folder;

    @Test
    void tellsTheStoryOfEveryJobAndLeavesNothingBehind() throws Exception {
        try (Launched demo = new Cli(folder).launch("demo", "--console-port", "0")) {
            Cli.Outcome outcome = demo.finish();

            assertThat(outcome.exitCode()).as(outcome.out() + outcome.err()).isZero();
            assertThat(Stream.of("written", "indexed", "dead_lettered", "lost")
                            .map(name -> outcome.at("/data/" + name)))
                    .containsExactly("200000", "199999", "1", "0");
            assertThat(outcome.json().at("/data/outcomes").findValuesAsText("job").stream()
                            .distinct())
                    .containsExactly("forward", "oss", "index", "dataworks", "flink");
            assertThat(outcome.err()).contains("Console: http://127.0.0.1:").doesNotContain("\tat ");
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void aLostLogFailsIt() {
        Result result = DemoCommand.resultOf(
                new ForwardChapter.Tally(10, 9, 0, 0, 1),
                List.of(new Chapter.Outcome("forward", "No log is lost", "1 lost of 10", false)));

        assertThat(result.success()).isFalse();
        assertThat(new DemoCommand().render(result)).containsPattern("lost +1").containsPattern("FAILED +forward");
    }
}
