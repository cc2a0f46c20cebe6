package io.bactrian.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.testing.Cli;
import io.bactrian.testing.Programs;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlertRulesTest {

    @ParameterizedTest
    @ValueSource(strings = {"check config prometheus.yml", "test rules alerts-test.yml"})
    void promtoolAcceptsTheExamples(String arguments) throws Exception {
        List<String> command =
                new ArrayList<>(List.of(Programs.require("promtool").toString()));
        command.addAll(List.of(arguments.split(" ")));

        Cli.Outcome outcome = Programs.run(new ProcessBuilder(command).directory(new File("examples/prometheus")));

        assertThat(outcome.exitCode()).as(outcome.out()).isZero();
    }
}
