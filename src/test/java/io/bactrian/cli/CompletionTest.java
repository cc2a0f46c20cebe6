package io.bactrian.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.testing.Programs;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompletionTest {

    @Test
    void bashCompletesCommandsAndTheirFlags(@TempDir Path folder) throws Exception {
        Path script = folder.resolve("completion.bash");
        try (PrintStream out = new PrintStream(script.toFile(), UTF_8)) {
            assertThat(Bactrian.run(new Invocation(Map.of(), out, System.err, false), "completion"))
                    .isZero();
        }

        assertThat(complete(script, "bactrian sta")).isEqualTo("status");
        assertThat(complete(script, "bactrian status --wa")).isEqualTo("--watch");
    }

    private static String complete(Path script, String line) throws Exception {
        String pressTab = """
                source "$0"
                COMP_LINE=$1 COMP_WORDS=($1)
                compopt() { :; } # It works only at a prompt.
                COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
                _complete_bactrian
                echo "${COMPREPLY[@]}"
                """;
        return Programs.run(new ProcessBuilder(
                        Programs.require("bash").toString(), "-c", pressTab, script.toString(), line))
                .out()
                .strip();
    }
}
