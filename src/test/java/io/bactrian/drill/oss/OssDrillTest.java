package io.bactrian.drill.oss;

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
class OssDrillTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"7,NOTHING,UploadPart", "9,FILES_REWRITTEN,CompleteMultipartUpload"})
    void aKillAfterAWriteLeavesOneOutcome(int call, Trial.Meanwhile meanwhile, String action) throws Exception {
        assertThat(Trial.run(1, call, Moment.AFTER, meanwhile, false, folder))
                .isEqualTo(new Outcome(action, List.of()));
    }

    @Test
    void withoutTheStoredStateTheDrillFindsPartsSentAgain() throws Exception {
        assertThat(Trial.run(1, 7, Moment.AFTER, Trial.Meanwhile.NOTHING, true, folder)
                        .faults())
                .contains("parts sent again: 2");
    }
}
