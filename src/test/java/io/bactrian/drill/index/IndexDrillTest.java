package io.bactrian.drill.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The drill's short form: the kills that matter most. */
class IndexDrillTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"CREATE,WRITE_NOT_ARRIVED", "UPDATE,WRITE_NOT_ANSWERED", "DELETE,ANY_MOMENT"})
    void aKilledWriteHasOneCorrectOutcome(Trial.Write write, Trial.Step step) throws Exception {
        assertThat(new Trial(1, false).run(write, step, folder)).isEmpty();
    }

    @Test
    void theDrillNoticesALostBackupAndJournalLine() throws Exception {
        assertThat(new Trial(1, true).run(Trial.Write.UPDATE, Trial.Step.READ_BACK, folder))
                .containsExactly("0 journal lines for 1 writes", "the original index has no backup");
    }
}
