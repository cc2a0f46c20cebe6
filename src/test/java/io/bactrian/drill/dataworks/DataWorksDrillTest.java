package io.bactrian.drill.dataworks;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.drill.Moment;
import io.bactrian.drill.Outcome;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The drill's short form: the kills that matter most. */
class DataWorksDrillTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"0,CreatePipelineRun", "2,ExecPipelineRunStage"})
    void aKillAfterAWriteLeavesOneOutcome(int call, String action) throws Exception {
        assertThat(Trial.run(Trial.Write.DEPLOY, 1, call, Moment.AFTER, false, folder))
                .isEqualTo(new Outcome(action, List.of()));
    }

    @Test
    void withoutTheStoredStateTheDrillFindsASecondRun() throws Exception {
        assertThat(Trial.run(Trial.Write.DEPLOY, 1, 0, Moment.AFTER, true, folder)
                        .faults())
                .anyMatch(fault -> fault.startsWith("runs for"));
    }
}
