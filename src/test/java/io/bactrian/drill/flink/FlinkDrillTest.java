package io.bactrian.drill.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.drill.Moment;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The drill's short form: the kills that fall on an order, and one race. */
class FlinkDrillTest {
    @TempDir
    Path folder;

    @Test
    void aKilledOrderIsBoughtOnce() throws Exception {
        Trial trial = new Trial(3, folder, false);
        assertThat(trial.run(Write.PROVISION, order(trial, Write.PROVISION, Moment.AFTER)))
                .isEmpty();
        assertThat(trial.run(Write.RENEW, order(trial, Write.RENEW, Moment.BEFORE)))
                .isEmpty();
        assertThat(trial.run(Write.RENEW, order(trial, Write.RENEW, Moment.AFTER)))
                .isEmpty();
        assertThat(trial.race(Write.RENEW)).isEmpty();
        assertThat(trial.reorders()).isOne();
    }

    @Test
    void withoutTheOrderNotesTheDrillFails() throws Exception {
        Trial trial = new Trial(3, folder, true);
        assertThat(trial.run(Write.RENEW, order(trial, Write.RENEW, Moment.AFTER)))
                .get()
                .asString()
                .contains("[RenewInstance, RenewInstance]");
    }

    private static Trial.Kill order(Trial trial, Write write, Moment moment) throws IOException {
        return trial.possibleKills(write).stream()
                .filter(kill -> kill.action().equals(write.actions().get(0)) && kill.moment() == moment)
                .findFirst()
                .orElseThrow();
    }
}
