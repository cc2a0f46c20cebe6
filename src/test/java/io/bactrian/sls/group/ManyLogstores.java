package io.bactrian.sls.group;

import static io.bactrian.testing.Patience.eventually;

import io.bactrian.sandbox.sls.Logstore;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.sls.SlsConfiguration;
import io.bactrian.testing.Forwarding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.camel.CamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of a route with a list or a pattern share. */
abstract class ManyLogstores {
    @TempDir
    Path folder;

    Forwarding rig;

    @BeforeEach
    void open() throws IOException {
        rig = new Forwarding(folder, 1);
    }

    @AfterEach
    void close() {
        rig.close();
    }

    /** A logstore of one shard that holds ten logs. */
    Logstore create(String project, String name) {
        Logstore store = rig.sls.createLogstore(project, name, 1);
        store.append(0, rig.logs.next(10));
        return store;
    }

    CamelContext start(String project, String logstore) throws Exception {
        return start(project, logstore, reader -> {});
    }

    CamelContext start(String project, String logstore, Consumer<SlsConfiguration> options) throws Exception {
        return rig.start(
                (reader, sender) -> {
                    reader.setDiscoveryInterval(100);
                    reader.setMaxFetchInterval(100);
                    options.accept(reader);
                },
                Map.of("project", project, "logstore", logstore));
    }

    static void awaitCaughtUp(Logstore... stores) {
        eventually()
                .until(() -> Arrays.stream(stores)
                        .allMatch(store -> store.hasGroup(SlsSandbox.GROUP)
                                && store.group(SlsSandbox.GROUP).isCaughtUp()));
    }

    /** Where each indexed event says that it came from. */
    List<String> origins() {
        return rig.hec.indexed().stream()
                .map(envelope -> envelope.at("/event/__project__").asText() + "/"
                        + envelope.at("/event/__logstore__").asText())
                .toList();
    }
}
