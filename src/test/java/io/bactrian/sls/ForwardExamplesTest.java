package io.bactrian.sls;

import static io.bactrian.testing.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.logs.LogSamples;
import io.bactrian.runtime.Contexts;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.sandbox.sls.LogGroupBuilder;
import io.bactrian.testing.Forwarding;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each example keeps the guarantee through an outage and a bad event. */
class ForwardExamplesTest {
    /** Routes that split a pull, which users may still run. */
    private static final String RELEASED = "../../src/test/resources/released/examples/forward/";

    @TempDir
    Path folder;

    private CamelContext start(String example, Forwarding rig) throws Exception {
        String routes = Files.readString(Path.of("examples/forward", example))
                .replace(
                        "{{env:ARCHIVE_FOLDER:archive}}",
                        folder.resolve("archive").toString());
        for (Map.Entry<String, String> variable : rig.variables().entrySet()) {
            routes = routes.replace("{{env:" + variable.getKey() + "}}", variable.getValue());
        }
        CamelContext context = rig.context((reader, sender) -> {});
        Contexts.loadTemplates(context, "forward");
        PluginHelper.getRoutesLoader(context)
                .loadRoutes(ResourceHelper.fromString(example.replace(RELEASED, ""), routes));
        context.start();
        return context;
    }

    private List<JsonNode> forward(String example, boolean ack) throws Exception {
        try (Forwarding rig = new Forwarding(folder, 1)) {
            LogGroupBuilder group = new LogGroupBuilder();
            for (int seq = 0; seq < 8; seq++) {
                group.log(100 + seq)
                        .field("seq", "" + seq)
                        .field("status", seq % 2 == 0 ? "403" : "200")
                        .field("source_ip", "10.1.2.3")
                        .field("client_ip", "10.1.2.3");
            }
            rig.store.append(0, group);
            rig.hec.token(HecSandbox.TOKEN).useAck(ack);
            rig.hec.rejectSequences(seq -> seq == 2);
            Fault outage = rig.hec.fault("Event").skip(1).reply(HecSandbox.reply(9));
            start(example, rig);

            eventually().until(() -> outage.hits() >= 2);
            assertThat(rig.group().checkpoint(0)).isEmpty();
            outage.close();
            rig.awaitCaughtUp();
            assertThat(rig.deadLetters())
                    .extracting(letter -> letter.at("/envelope/event/seq").asInt())
                    .containsExactly(2);
            return rig.hec.indexed();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {RELEASED + "filter.yaml", "filter-batch.yaml"})
    void filterPassesEachWantedLogOnceWithItsTime(String example) throws Exception {
        assertThat(forward(example, false))
                .extracting(envelope -> envelope.path("time").asInt())
                .containsExactly(100, 104, 106);
    }

    @Test
    void maskReachesEveryLog() throws Exception {
        assertThat(forward(RELEASED + "mask.xml", false))
                .hasSize(7)
                .allMatch(envelope -> envelope.at("/event/source_ip").asText().equals("masked"));
    }

    @Test
    void rulesReachEveryLog() throws Exception {
        assertThat(forward("with-rules.yaml", false))
                .hasSize(7)
                .allMatch(envelope -> envelope.at("/event/client_ip").asText().equals("***"));
    }

    @Test
    void theArchiveHasEveryLogOnce() throws Exception {
        assertThat(forward("splunk-and-archive.yaml", false)).hasSize(7);

        try (Stream<Path> files = Files.walk(folder.resolve("archive")).filter(Files::isRegularFile)) {
            assertThat(files.flatMap(file -> LogSamples.read(file).stream()))
                    .extracting(log -> log.get("seq"))
                    .containsExactly("0", "1", "2", "3", "4", "5", "6", "7");
        }
    }

    @Test
    void anArchiveThatCannotBeWrittenHoldsTheCheckpoint() throws Exception {
        Path inTheWay = Files.createFile(folder.resolve("archive"));
        try (Forwarding rig = new Forwarding(folder, 1)) {
            CamelContext context = start("splunk-and-archive.yaml", rig);
            context.getInflightRepository().setInflightBrowseEnabled(true);
            rig.write(0, 1);

            eventually()
                    .until(() -> context.getInflightRepository().browse().stream()
                            .anyMatch(
                                    under -> under.getExchange().getMessage().getHeader(Exchange.REDELIVERED) != null));
            assertThat(rig.group().checkpoint(0)).isEmpty();
            Files.delete(inTheWay);
            rig.assertAllArriveOnce();
        }
    }

    @Test
    void templateTakesItsParameters() throws Exception {
        assertThat(forward("audit-to-splunk.yaml", true))
                .hasSize(7)
                .allMatch(envelope -> envelope.path("sourcetype").asText().equals("aliyun:actiontrail")
                        && envelope.path("event").has("__event_id__"));
    }
}
