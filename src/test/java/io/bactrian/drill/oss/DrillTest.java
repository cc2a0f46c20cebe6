package io.bactrian.drill.oss;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The drill's short form: the kills that matter most. */
class DrillTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"7,NOTHING,UploadPart", "9,FILES_REWRITTEN,CompleteMultipartUpload"})
    void aKillAfterAWriteLeavesOneOutcome(int call, Drill.Meanwhile meanwhile, String action) throws Exception {
        assertThat(Drill.trial(1, call, Drill.Moment.AFTER, meanwhile, false, folder))
                .isEqualTo(new Drill.Trial(action, List.of()));
    }

    @Test
    void withoutTheStoredStateTheDrillFindsPartsSentAgain() throws Exception {
        assertThat(Drill.trial(1, 7, Drill.Moment.AFTER, Drill.Meanwhile.NOTHING, true, folder)
                        .faults())
                .contains("parts sent again: 2");
    }
}
