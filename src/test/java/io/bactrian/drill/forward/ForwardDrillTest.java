package io.bactrian.drill.forward;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class ForwardDrillTest {
    @TempDir
    Path folder;

    private final Drill drill = new Drill();

    @BeforeEach
    void shorten() {
        drill.logs = 70_000;
        drill.logstores = 3;
        drill.rounds = 1;
        drill.faultMillis = 100;
    }

    @Test
    void nothingIsLost() throws Exception {
        drill.troubles = List.of(
                Trouble.KILL,
                Trouble.PAUSE,
                Trouble.SPLIT,
                Trouble.MERGE,
                Trouble.LOGSTORE_MADE,
                Trouble.LOGSTORE_DELETED,
                Trouble.CURSOR_REFUSED,
                Trouble.COOKIES_REWRITTEN,
                Trouble.IDLE_CHANNELS_FORGOTTEN,
                Trouble.WRONG_TOKEN,
                Trouble.SPLUNK_RESTART,
                Trouble.DEAD_LETTERS_UNWRITABLE);
        assertThat(drill.run(1, false, folder)).isEmpty();
    }

    @Test
    void aRouteThatSwallowsFailuresIsFoundOut() throws Exception {
        drill.logs = 10_000;
        drill.troubles = List.of(Trouble.SPLUNK_BUSY);

        assertThat(drill.run(1, true, folder)).singleElement().asString().contains("logs were lost");
    }

    @Test
    void anEventOrAFileThatMissedTheRulesIsFoundOut() throws Exception {
        String envelope = "{\"event\":{\"source_ip\":\"203.0.113.9\",\"status\":\"403\"}}";
        Arrivals arrivals = new Arrivals();
        arrivals.check(envelope);
        Files.writeString(folder.resolve("letter"), envelope);

        assertThat(arrivals.findings(folder))
                .containsExactly(
                        "1 events had a private value",
                        "1 events went to the wrong index",
                        "letter has a private value");
    }

    @Test
    void growthIsFoundOut() {
        assertThat(Footprint.growth(List.of(new Footprint(40, 30, 100)), List.of(new Footprint(44, 60, 100))))
                .containsExactly("threads grew from 30 to 60");
    }
}
