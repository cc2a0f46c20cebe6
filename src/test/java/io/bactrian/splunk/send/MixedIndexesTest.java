package io.bactrian.splunk.send;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.splunk.HecConfiguration;
import io.bactrian.splunk.HecUrls;
import io.bactrian.splunk.encode.Events;
import io.bactrian.testing.Forwarding;
import java.nio.file.Path;
import java.util.List;
import java.util.ListIterator;
import java.util.Optional;
import org.apache.camel.CamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A batch whose third event has an index that the token does not allow. */
class MixedIndexesTest {
    private static final List<String> INDEXES = List.of("web", "web", "audit", "web");

    private Forwarding rig;
    private Collectors collectors;
    private Transmission transmission;

    @BeforeEach
    void open(@TempDir Path folder) throws Exception {
        rig = new Forwarding(folder, 1);
        rig.hec.token(HecSandbox.TOKEN).allowIndexes("web");
        HecConfiguration options = new HecConfiguration();
        options.setToken(HecSandbox.TOKEN);
        CamelContext context = rig.context((reader, sender) -> {});
        context.start();
        collectors = new Collectors(context, HecUrls.parse(rig.hec.url()), options);
        transmission = new Transmission(collectors, options, new RefusalRun(0));
    }

    @AfterEach
    void close() {
        collectors.close();
        rig.close();
    }

    private void attempt() {
        transmission.send(MixedIndexesTest::eventsFrom, new Batch(), Optional.empty(), (envelope, url, reply) -> {
            throw new AssertionError("No event is bad: " + envelope);
        });
    }

    private static Events eventsFrom(int first) {
        ListIterator<String> rest = INDEXES.listIterator(first);
        return out -> {
            boolean any = rest.hasNext();
            if (any) {
                out.writeText("{\"event\":{\"seq\":" + rest.nextIndex() + "},\"index\":\"" + rest.next() + "\"}");
            }
            return any;
        };
    }

    @Test
    void refusedIndexIsNamedAndWhatCameBeforeIsNotSentAgain() {
        for (int attempt = 0; attempt < 3; attempt++) {
            assertThatThrownBy(this::attempt).hasMessageContaining("refused index \"audit\"");
        }
        assertThat(rig.sequences()).containsExactly(0L, 1L);
        rig.hec.token(HecSandbox.TOKEN).allowIndexes();
        attempt();
        assertThat(rig.sequences()).containsExactly(0L, 1L, 2L, 3L);
    }

    @Test
    void eventThatSplunkDoesNotNameIsFoundWithFewDuplicates() {
        rig.hec.omitEventNumber(true);
        for (int attempt = 0; attempt < 10; attempt++) {
            assertThatThrownBy(this::attempt).hasMessageContaining("code 7");
        }
        assertThatThrownBy(this::attempt).hasMessageContaining("refused index \"audit\"");
        assertThat(rig.sequences()).containsExactly(0L, 1L, 0L, 1L, 1L);
    }
}
