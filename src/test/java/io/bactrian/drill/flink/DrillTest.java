package io.bactrian.drill.flink;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The drill's short form: the kills that fall on an order, and one race. */
class DrillTest {
    @TempDir
    Path folder;

    @Test
    void aKilledOrderIsBoughtOnce() throws Exception {
        Drill drill = new Drill(3, folder, false);
        drill.killEverywhere(
                Drill.SCENARIOS.get(0), kill -> kill.action().equals("CreateInstance") && kill.afterEffect());
        drill.killEverywhere(Drill.SCENARIOS.get(1), kill -> kill.action().equals("RenewInstance"));
        drill.race(Drill.SCENARIOS.get(1));
        assertThat(drill.tally()).isEqualTo(new Drill.Tally(3, 1, List.of()));
    }

    @Test
    void withoutTheOrderNotesTheDrillFails() throws Exception {
        Drill drill = new Drill(3, folder, true);
        drill.killEverywhere(Drill.SCENARIOS.get(1), Drill.Kill::afterEffect);
        assertThat(drill.tally().faults()).singleElement().asString().contains("[RenewInstance, RenewInstance]");
    }
}
